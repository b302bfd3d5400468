import { expect, it } from 'vitest';
import { World } from 'vectorium-engine';

it('picks the sprite that the order puts on top, within and beside it', () => {
  const world = new World();
  world.spawn(4, { size: 20 });
  world.write(0, 4, { y: [2, 2, -1, 0] });
  const picks = (): number[] => [world.pick(0, 0), world.pick(12, 0, 5)];
  world.order = 'depth';
  expect(picks()).toEqual([3, 3]);
  world.write(0, 4, { depth: [5, -1, 5, NaN] });
  expect(picks()).toEqual([2, 2]);
  world.order = 'y';
  expect(picks()).toEqual([1, 1]);
  world.write(1, 1, { scaleX: -0.1 });
  expect([world.pick(-0.5, 0), world.pick(5, 0)]).toEqual([1, 0]);
});
