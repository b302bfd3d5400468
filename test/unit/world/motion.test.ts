import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { World } from 'vectorium-engine';

function makeWorld(kernel: string, settings = {}): World {
  const world = Object.assign(new World(10_000), { width: 200, height: 100 }, settings);
  world.columns.simd = kernel === 'simd';
  expect(world.kernel).toBe(kernel);
  return world;
}

describe.each(['simd', 'plain'])('the %s kernel', (kernel) => {
  it.each([30, 60, 144, 240])('follows the laws of motion at %i Hz', (rate) => {
    const falling = makeWorld(kernel, { bounds: 'none', gravity: { x: 0, y: 300 } });
    const dragged = makeWorld(kernel, { bounds: 'none', drag: 2 });
    for (const world of [falling, dragged]) {
      world.spawn(5, { vx: 100, spin: 2 });
      for (let i = 0; i < rate; i++) world.step(1 / rate);
    }
    expect(falling.x[4]).toBeCloseTo(100, 2);
    expect(falling.y[4]).toBeCloseTo(150, 2);
    expect(falling.rotation[4]).toBeCloseTo(2, 3);
    expect(dragged.vx[4]).toBeCloseTo(100 * Math.exp(-2), 2);
    expect(dragged.x[4]).toBeCloseTo(50 * (1 - Math.exp(-2)), 2);
  });

  it.each([
    ['bounce', 170, -100, 1],
    ['wrap', 0, 100, 1],
    ['remove', 220, 100, 0],
    ['none', 220, 100, 1],
  ])('applies bounds="%s"', (bounds, x, vx, count) => {
    const world = makeWorld(kernel, { bounds });
    world.spawn(1, { x: 120, y: 50, vx: 100, size: bounds === 'bounce' ? 10 : 20 });
    world.step(1);
    expect([world.x[0], world.vx[0], world.count]).toEqual([x, vx, count]);
  });

  it('bounces at the edge of a sprite whether or not sizes are being written', () => {
    for (const exposed of [false, true]) {
      const world = makeWorld(kernel);
      world.spawn(8, { x: 180, y: 50, vx: 10, size: 12 });
      if (exposed) expect(world.size[0]).toBe(12);
      for (let i = 0; i < 16; i++) world.step(0.1);
      expect(world.x[3]).toBeCloseTo(192, 3);
    }
  });

  it('bounces each sprite by its own size, once sizes that were even come to differ', () => {
    const world = makeWorld(kernel);
    world.spawn(16, { x: 100, y: 50, vx: 10, size: 40 });
    for (let i = 0; i < 9; i++) world.step(1);
    world.write(8, 8, { x: 150, vx: 10, size: 60 });
    for (let i = 0; i < 3; i++) world.step(1);
    expect([world.x[3], world.x[12]]).toEqual([140, 160]);
  });

  it('misses no bounce when every sprite of a full world has one', () => {
    const world = makeWorld(kernel);
    world.spawn(10_000, { x: 190, y: 50, vx: 20, size: 2 });
    world.step(1);
    expect(new Set(world.x)).toEqual(new Set([188]));
  });

  it('leaves alone a sprite that rests outside, or is on its way in', () => {
    const world = makeWorld(kernel, { bounds: 'remove' });
    world.spawn(1, { x: -500 });
    world.spawn(1, { y: -500, vy: 10 });
    world.step(1);
    expect([world.count, world.x[0], world.y[1]]).toEqual([2, -500, -490]);
  });

  it('neither gains nor loses height in a minute of bouncing', () => {
    const world = makeWorld(kernel, { gravity: { x: 0, y: 900 } });
    world.spawn(1, { x: 50, y: 20 });
    let highest = Infinity;
    for (let i = 0; i < 3600; i++) {
      world.step(1 / 60);
      if (i > 3400) highest = Math.min(highest, world.y[0]);
    }
    expect(highest).toBeCloseTo(20, 0);
  });

  it('keeps a NaN to its own sprite', () => {
    const world = makeWorld(kernel);
    world.spawn(8, { x: 10, y: 10, vx: 10 });
    world.vx[2] = NaN;
    world.step(1);
    expect([...world.x.subarray(0, 4)]).toEqual([20, 20, NaN, 20]);
  });
});

it('gives the same results from both kernels', () => {
  const value = fc.oneof(
    { weight: 20, arbitrary: fc.integer({ min: -40_000, max: 40_000 }).map((n) => n / 97) },
    fc.constantFrom(NaN, Infinity, -Infinity, 0, -0, 1e30, 1e-40),
  );
  const sprite = fc.record({
    x: value,
    y: value,
    vx: value,
    vy: value,
    rotation: value,
    spin: value,
    size: value,
    flags: fc.constantFrom(3, 3, 3, 3, 3, 3, 1, 2, 7),
  });
  const settings = fc.record({
    bounds: fc.constantFrom('bounce', 'wrap', 'remove', 'none'),
    gravity: fc.constantFrom({ x: 0, y: 0 }, { x: -30.3, y: 300 }),
    drag: fc.constantFrom(0, 0.7),
  });
  const scenario = [
    fc.array(sprite, { maxLength: 45, size: 'max' }),
    fc.array(fc.nat(45), { maxLength: 5 }),
    settings,
    fc.array(fc.constantFrom(0, 1 / 144, 1 / 60, 0.1, 5), { minLength: 4, maxLength: 6 }),
    fc.constantFrom(0, 4077),
    fc.boolean(),
  ] as const;
  fc.assert(
    fc.property(...scenario, (sprites, freed, settings, steps, before, small) => {
      const [simd, plain] = ['simd', 'plain'].map((kernel) => {
        const world = makeWorld(kernel, settings);
        world.spawn(before, { x: 5, y: 5, vx: -30, size: 3 });
        for (const one of sprites) world.spawn(1, small ? { ...one, size: 3 } : one);
        for (const index of freed) world.removeRange(before + index, 1);
        for (const dt of steps) world.step(dt);
        const { x, y, vx, vy, rotation, flags } = world;
        return [x, y, vx, vy, rotation, flags].map((column) => [
          ...column.subarray(Math.max(0, before - 8), before + 50),
        ]);
      });
      expect(simd).toEqual(plain);
    }),
    { seed: 3, numRuns: 300 },
  );
});
