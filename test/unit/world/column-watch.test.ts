import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { World } from 'vectorium-engine';
import { Health, setUp } from '../ecs/support.js';

let warnings: string[];
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, 'warn').mockImplementation((message: string) => warnings.push(message));
});
afterEach(() => vi.restoreAllMocks());

it('warns once, by the next frame, of the columns that were not fetched again', () => {
  const { engine, scene } = setUp();
  const { x, y } = scene.world;
  scene.world.spawn(100);
  expect([scene.world.x === x, y.length]).toEqual([false, 0]);
  engine.step();
  expect(warnings).toEqual([expect.stringMatching(/fetched world\.y, so.*again.*capacity/)]);
  scene.world.spawn(1000);
  engine.step();
  expect(warnings).toHaveLength(1);
});

it('warns for a world that is stepped by hand', () => {
  const world = new World();
  void world.size;
  world.reserve(10);
  world.step(1);
  expect(warnings).toEqual([expect.stringContaining('world.size')]);
});

it.each(['update', 'lateUpdate', 'frame'])(
  'leaves alone a script that fetches in each %s',
  (when) => {
    const { engine, scene } = setUp();
    const { world } = scene;
    const work = (): void => {
      world.x.fill(1);
      if (world.capacity < 1000) world.spawn(world.capacity + 1);
    };
    if (when === 'frame') engine.on('frame', work);
    else scene.add({ [when]: work });
    for (let i = 0; i < 10; i++) engine.step();
    expect(warnings).toEqual([]);
  },
);

it.each([false, true])("warns of a component's arrays unless read again: %s", (readsAgain) => {
  const { engine, ecs } = setUp();
  const health = ecs.columns(Health);
  expect(health.points).toHaveLength(0);
  ecs.add(ecs.create(), Health);
  if (readsAgain) ecs.addSystem(() => health.points[0]--);
  for (let i = 0; i < 4; i++) engine.step();
  expect(warnings).toEqual(readsAgain ? [] : [expect.stringMatching(/columns of Health.*again/)]);
});
