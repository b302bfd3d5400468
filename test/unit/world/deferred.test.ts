import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { World, type BoundsMode } from '../../../src/index.js';

const WIDTH = 400;
const HEIGHT = 300;
const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: min * 64, max: max * 64 }).map((value) => value / 64.3);

/** A world that believes a shader is moving its sprites. */
function deferredWorld(capacity: number, bounds: BoundsMode = 'bounce'): World {
  const world = Object.assign(new World(capacity), { width: WIDTH, height: HEIGHT, bounds });
  world.spriteMover.prepareToDraw(true);
  return world;
}

describe('sprites that are left to the shader', () => {
  it('catch up alike in the SIMD kernel and its plain twin', () => {
    const odd = fc.constantFrom(NaN, Infinity, -Infinity, 0);
    const wild = fc.oneof({ weight: 20, arbitrary: between(-600, 900) }, odd);
    const flags = fc.constantFrom(0, 2, 3, 3, 3, 7);
    const sprite = fc.record({ x: wild, y: wild, vx: wild, vy: wild, size: wild, flags });
    const law = fc.record({
      bounds: fc.constantFrom<BoundsMode>('bounce', 'wrap', 'none'),
      drag: fc.constantFrom(0, 0.4),
      gravity: fc.constantFrom({ x: 0, y: 0 }, { x: -30, y: 90 }),
    });
    const sprites = fc.array(sprite, { minLength: 1, maxLength: 30 });
    fc.assert(
      fc.property(sprites, law, between(0, 20), (list, rules, seconds) => {
        const [simd, plain] = [true, false].map((useSimd) => {
          const world = Object.assign(deferredWorld(2048), rules);
          world.rawColumns.simd = useSimd;
          for (const options of list) world.spawn(1, options);
          world.step(seconds);
          return [world.x, world.y, world.vx, world.vy].map((column) =>
            Array.from(column.subarray(0, 32), (value) => value + 0),
          );
        });
        expect(simd).toEqual(plain);
      }),
      { seed: 14, numRuns: 200 },
    );
  });

  it('leave their columns alone until someone wants them', () => {
    const world = deferredWorld(10);
    world.spawn(1, { x: 10, y: 10, vx: 60 });
    for (let i = 0; i < 60; i++) world.step(1 / 60);
    expect(world.rawColumns.x[0]).toBe(10);
    expect(world.queryRadius(70, 10, 0.01)).toEqual([0]);
  });

  it('finish by the old law when it changes', () => {
    const world = deferredWorld(10, 'none');
    world.spawn(1, { vx: 10 });
    world.step(2);
    world.gravity.x = 6;
    world.step(1);
    expect([world.x[0], world.vx[0]]).toEqual([33, 16]);
  });

  it('are up to date for code that a removal runs in mid-step', () => {
    const world = deferredWorld(10, 'none');
    const block = world.hold(1);
    block.motion = { gravity: { x: 0, y: 0 }, drag: 0, bounds: 'remove' };
    world.revive(block, 0, 1);
    world.write(0, 1, { x: 10, vx: -100, size: 2, flags: 3 });
    const drifter = world.spawn(1, { vx: 10 });
    const seen: number[] = [];
    world.watchers.push({ removed: () => void seen.push(world.columns.x[drifter]) });
    world.step(1);
    expect([seen, world.x[drifter]]).toEqual([[10], 10]);
  });

  it.each(['bounce', 'wrap'] as const)('%s true to a pixel over ten hours', (bounds) => {
    // Enough of them that bringing the columns forward takes several frames.
    const count = 40_000;
    const world = deferredWorld(count, bounds);
    const vx = Float32Array.from({ length: count }, (_, i) => (i * 600) / count - 300);
    world.spawn(count, { x: 100, y: 100, size: 4 });
    world.write(0, count, { vx });
    const steps = 10 * 3600 * 60;
    for (let i = 0; i < steps; i++) world.step(1 / 60);

    const { x } = world;
    const [low, span] = bounds === 'bounce' ? [2, WIDTH - 4] : [-2, WIDTH + 4];
    const period = bounds === 'bounce' ? span * 2 : span;
    const worst = vx.reduce((most, speed, i) => {
      const along = (((100 + speed * (steps / 60) - low) % period) + period) % period;
      const error = Math.abs(x[i] - (low + Math.min(along, span * 2 - along)));
      return Math.max(most, bounds === 'wrap' ? Math.min(error, span - error) : error);
    }, 0);
    expect(worst).toBeLessThan(1);
  });
});
