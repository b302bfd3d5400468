import { describe, expect, it } from 'vitest';
import { World } from 'vectorium-engine';

const COUNT = 5001;
const LAST = COUNT;
const SECOND = { duration: 1, easing: 'linear' } as const;
const ends = Float32Array.from({ length: COUNT }, (_, i) => Math.sin(i) * 1e5);

/** The run under test lies between two sprites that must stay as they are. */
function makeWorld(simd = true): World {
  const world = new World();
  world.rawColumns.simd = simd;
  world.spawn(COUNT + 2, { x: 10, size: 2, color: 'black' });
  return world;
}

const colorOf = ({ color }: World, slot: number): number[] => [
  ...color.slice(slot * 4, slot * 4 + 4),
];

describe.each([true, false])('a transition, with SIMD %s', (simd) => {
  it('goes evenly, and ends on exactly what was asked', async () => {
    const world = makeWorld(simd);
    const values = { x: ends, size: 10, color: 'white', frame: 3 };
    const ended = world.transition(1, COUNT, values, SECOND);
    expect([world.x[LAST], world.frame[LAST]]).toEqual([10, 3]);
    world.step(0.5);
    expect(world.x[LAST]).toBeCloseTo((10 + ends[COUNT - 1]) / 2, 1);
    expect([world.size[LAST], ...colorOf(world, LAST)]).toEqual([6, 127, 127, 127, 255]);
    for (let i = 0; i < 30; i++) world.step(1 / 60);
    expect(await ended).toBe(true);
    expect(world.x.slice(1, LAST + 1)).toEqual(ends);
    expect(colorOf(world, 1)).toEqual([255, 255, 255, 255]);
    expect([world.x[0], world.x[LAST + 1], world.size[LAST + 1]]).toEqual([10, 10, 2]);
  });

  it('goes on from where it is when another takes over, which leaves it its other columns', async () => {
    const world = makeWorld(simd);
    const first = world.transition(1, COUNT, { x: 110, size: 10 }, SECOND);
    world.step(0.5);
    const second = world.transition(1, COUNT, { x: 0 }, SECOND);
    expect(world.x[1]).toBe(60);
    world.step(0.5);
    expect([world.x[1], world.size[1], await first]).toEqual([30, 10, false]);
    world.step(0.5);
    expect([world.x[1], await second]).toEqual([0, true]);
  });

  it('stops where it is when it is cancelled, and leaves others be', async () => {
    const world = makeWorld(simd);
    const moving = world.transition(1, COUNT, { x: 110 }, SECOND);
    const growing = world.transition(1, COUNT, { size: 10 }, SECOND);
    world.step(0.5);
    moving.cancel();
    moving.cancel();
    world.step(0.5);
    growing.cancel();
    expect([world.x[1], world.size[1], await moving, await growing]).toEqual([60, 10, false, true]);
    world.transition(1, COUNT, { x: 0 }, { duration: 0 }).cancel();
    expect(world.x[1]).toBe(0);
  });

  it('lets go of what is written, and of a slot that is used again', async () => {
    const world = makeWorld(simd);
    const ended = world.transition(1, COUNT, { x: 110 }, SECOND);
    world.write(2, 1, { x: -1 });
    world.remove(3);
    world.spawn(1, { x: -2 });
    world.spawn(20_000);
    world.step(0.5);
    expect([...world.x.subarray(1, 5)]).toEqual([60, -1, -2, 60]);
    world.step(0.5);
    expect([...world.x.subarray(1, 5), await ended]).toEqual([110, -1, -2, 110, false]);
  });

  it('takes a missing position to its end at once', () => {
    const world = makeWorld(simd);
    world.write(1, 1, { x: NaN });
    void world.transition(1, COUNT, { x: [50, null, ...ends.subarray(2)] }, SECOND);
    world.step(0.1);
    expect([world.x[1], world.x[2]]).toEqual([50, NaN]);
  });
});

describe('a transition', () => {
  it('is the same in its kernel and the plain twin, where an easing overshoots', () => {
    const [simd, plain] = [true, false].map((useSimd) => {
      const world = makeWorld(useSimd);
      const color = { values: ends, palette: ['#f008', 'lime', 'blue'] };
      void world.transition(1, COUNT, { y: ends, color }, { duration: 1, easing: 'back-in-out' });
      return [0.1, 0.37, 0.4].flatMap((seconds) => {
        world.step(seconds);
        return [world.y.join(), world.color.join()];
      });
    });
    expect(simd).toEqual(plain);
  });

  it('keeps to its own values when it takes up the memory of one that was interrupted', () => {
    const world = makeWorld();
    void world.transition(1, COUNT, { x: 1, size: 12 }, SECOND);
    void world.transition(1, COUNT, { x: 20 }, SECOND);
    void world.transition(1, COUNT, { y: 100 }, { ...SECOND, duration: 2 });
    world.step(0.5);
    expect([world.x[LAST], world.y[LAST], world.size[LAST]]).toEqual([15, 25, 7]);
  });

  it('ends when its sprites are gone, and at once with no duration', async () => {
    const world = makeWorld();
    expect(await world.transition(0, 1, { x: 5 }, { duration: 0 })).toBe(true);
    expect(world.x[0]).toBe(5);
    const ended = world.transition(0, 9, { x: 1 });
    world.clear();
    expect(await ended).toBe(false);
  });

  it('refuses bad input, and leaves the one under way be', async () => {
    const world = makeWorld();
    const ended = world.transition(0, 2, { x: 20 }, SECOND);
    expect(() => world.transition(0, 2, { x: [1] })).toThrow(/x needs 2 values/);
    expect(() => world.transition(0, 2, { x: 1 }, { duration: -1 })).toThrow(/duration/);
    expect(() => world.transition(0, 2, { x: 1 }, { easing: 'soft' as never })).toThrow(/easing/);
    world.step(1);
    expect([world.x[0], await ended]).toEqual([20, true]);
  });

  it('rejects, and goes to its end, if its easing throws', async () => {
    const world = makeWorld();
    const easing = (): number => {
      throw new Error('Broken curve');
    };
    const ended = world.transition(0, 1, { x: 20 }, { easing });
    world.step(0.1);
    await expect(ended).rejects.toThrow('Broken curve');
    expect(world.x[0]).toBe(20);
  });
});
