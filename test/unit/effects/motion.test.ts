import { describe, expect, it } from 'vitest';
import { Emitter, type Behavior, type EmitterOptions } from 'vectorium-engine';
import { PRESETS } from '../../../src/effects/options.js';
import { emit, furthestApart, living } from './support.js';

const ONE = { count: 1, lifetime: 4, speed: 0, size: 10, x: 400, y: 300 };

describe("an emitter's own gravity, drag and bounds", () => {
  it("come before its scene's, which serve for those that it leaves out", async () => {
    const { world, run } = await emit({
      ...ONE,
      speed: 100,
      direction: 0,
      gravity: { x: 0, y: 0 },
    });
    world.gravity.y = 500;
    world.drag = 1;
    run(1);
    expect(living(world, 'y')).toEqual([300]);
    expect(living(world, 'x')[0]).toBeCloseTo(400 + 100 * (1 - Math.exp(-1)), 2);
  });

  it("come before its preset's", async () => {
    const { world, run } = await emit({
      preset: 'confetti',
      once: true,
      speed: 0,
      y: 300,
      gravity: { x: 0, y: -100 },
      drag: 0,
    });
    run(1);
    for (const y of living(world, 'y')) expect(y).toBeCloseTo(250, 1);
  });

  it('let particles with no lifetime last until they have left', async () => {
    const rising = { once: true, count: 1, y: 600, size: 10, direction: -Math.PI / 2, speed: 100 };
    const { world, run } = await emit({ ...rising, bounds: 'remove' });
    run(6);
    expect(living(world, 'color')[0] >>> 24).toBe(255);
    run(0.2);
    expect(world.count).toBe(0);
  });
});

describe('curves', () => {
  it.each([undefined, 16])('take size, alpha and colour through their stops', async (capacity) => {
    const curves = {
      sizeCurve: [0, 2, 1],
      alphaCurve: [0, 1, 1, 1, 0],
      colorCurve: ['#f00', '#0f0', '#00f'],
    };
    const { world, run } = await emit({ ...ONE, ...curves, alpha: 0.8 }, capacity);
    const expected = [
      [0, 255, 0, 0, 0],
      [10, 128, 128, 0, 204],
      [20, 0, 255, 0, 204],
      [15, 0, 128, 128, 204],
    ];
    for (const values of expected) {
      expect(furthestApart([world.size[0], ...world.color.subarray(0, 4)], values)).toBeLessThan(
        1.5,
      );
      run(1);
    }
  });

  it('start from the present size of particles that are already alive', async () => {
    const { emitter, world, run } = await emit(ONE);
    emitter.set({ sizeCurve: [3] });
    run(1);
    expect(living(world, 'size')).toEqual([30]);
  });
});

describe.each([4, undefined])('with a lifetime of %s', (lifetime) => {
  const many = { ...ONE, count: 40, lifetime };

  it('sprites get every shape of a list', async () => {
    const { world } = await emit({ ...many, shape: ['circle', 'star'] });
    expect(new Set(living(world, 'frame'))).toEqual(new Set([1, 3]));
  });

  it('sprites sway as far as they are told, out of step', async () => {
    const { world, run } = await emit({ ...many, sway: 20, swayRate: 1 });
    const paths = Array.from({ length: 150 }, () => {
      run(1 / 60);
      return living(world, 'x');
    });
    const first = paths.map(([x]) => x);
    expect(Math.max(...first) - Math.min(...first)).toBeCloseTo(40, 0);
    expect(new Set(paths[30].map(Math.round)).size).toBeGreaterThan(15);
  });

  it('sprites turn along their velocity, and stretch with it', async () => {
    const thrown = { ...many, speed: 30, direction: Math.PI, gravity: { x: 0, y: 40 } };
    const { emitter, world, run } = await emit({ ...thrown, orient: true, rotation: 1 });
    run(1);
    const [vx, vy] = [living(world, 'vx')[0], living(world, 'vy')[0]];
    expect(living(world, 'rotation')[0]).toBeCloseTo(Math.atan2(vy, vx) + 1, 2);
    emitter.set({ stretch: 0.4 });
    run(1 / 60);
    expect(living(world, 'scaleX')[0]).toBeCloseTo(1 + (Math.hypot(vx, vy) * 0.4) / 10, 0);
    emitter.set({ stretch: undefined });
    expect(new Set(living(world, 'scaleX'))).toEqual(new Set([1]));
  });

  it('sprites tumble, and show both sides', async () => {
    const { world, run } = await emit({ ...many, tumble: true });
    const before = living(world, 'scaleY');
    run(0.3);
    expect([Math.min(...before) < -0.8, Math.max(...before) > 0.8]).toEqual([true, true]);
    expect(furthestApart(living(world, 'scaleY'), before)).toBeGreaterThan(0.5);
  });

  it('parallax moves the larger further, and never runs out', async () => {
    const field = { pattern: 'random', count: 300, speed: 0, size: [1, 5], lifetime } as const;
    const { scene, world, run } = await emit({ ...field, parallax: [0.2, 1] });
    const camera = scene.getCamera();
    const before = living(world, 'y');
    camera.y = 10;
    run(1 / 60);
    living(world, 'y').forEach((y, i) => {
      const share = 0.2 + (0.8 * (living(world, 'size')[i] - 1)) / 4;
      if (before[i] > 20) expect(before[i] - (y - 10)).toBeCloseTo(10 * share, 2);
    });
    camera.y = 54_321;
    run(1 / 60);
    const shown = living(world, 'y').map((y) => y - camera.y);
    for (const top of [0, 200, 400]) {
      expect(shown.filter((y) => y >= top && y < top + 200).length).toBeGreaterThan(70);
    }
  });

  it("a programmer's behaviour runs at birth and on each frame", async () => {
    const grow: Behavior = {
      writes: ['size'],
      initialize: ({ size }) => void size.fill(3),
      update({ columns, from, to, dt }) {
        for (let i = from; i < to; i++) columns.size[i] += dt;
      },
    };
    const { world, run } = await emit({ ...many, behaviors: [grow] });
    run(2, 4);
    expect(living(world, 'size')).toEqual(Array(40).fill(5));
  });
});

describe('at any frame rate', () => {
  const effects: EmitterOptions[] = [
    ...PRESETS.map((preset) => ({ preset })),
    { rate: 40, lifetime: [1, 3], delay: 0.37, duration: 2.21, sway: 30, bounds: 'none' },
  ];
  it.each(effects)('%o has the same particles in the same places', async (options) => {
    const ends = [];
    for (const hertz of [10, 60, 140]) {
      const { world, run } = await emit(options);
      run(3.1, hertz);
      ends.push((['x', 'y'] as const).flatMap((axis) => living(world, axis).sort((a, b) => a - b)));
    }
    for (const end of ends) expect(furthestApart(end, ends[0])).toBeLessThan(0.1);
  });
});

it.each<[object, RegExp]>([
  [{ gravity: 9 }, /gravity must be an x and a y/],
  [{ shape: ['star', 'blob'] }, /shape "blob"/],
  [{ shape: [] }, /shape/],
  [{ alphaCurve: [0, 2] }, /alphaCurve.*0 to 1/],
  [{ sizeCurve: Array(33).fill(1) }, /stops in sizeCurve/],
  [{ colorCurve: 'red' }, /colorCurve must be a list/],
  [{ trail: 11 }, /trail.*0 to 10/],
  [{ once: 1 }, /once must be true or false/],
  [{ trigger: 'death' }, /trigger "death"/],
  [{ behaviors: [{}] }, /behaviors must have/],
  [{ emitters: [{ count: 3 }] }, /either a share, or a trigger/],
])('refuses %o', (options, message) => {
  expect(() => new Emitter(options)).toThrow(message);
});
