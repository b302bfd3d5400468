import { describe, expect, it } from 'vitest';
import { Emitter, type World } from 'vectorium-engine';
import { PATTERNS } from '../../../src/effects/options.js';
import { furthestApart, living, stage } from './support.js';

const places = (world: World): number[] => [...living(world, 'x'), ...living(world, 'y')];
const radii = (world: World): number[] =>
  living(world, 'x').map((x, i) =>
    Math.hypot(x - world.width / 2, world.columns.y[i] - world.height / 2),
  );

describe('patterns', () => {
  it.each(PATTERNS)('%s repeats with a seed, and lays out any count', async (pattern) => {
    const runs = [];
    for (const [seed, count] of [
      [7, 500],
      [7, 500],
      [8, 500],
      [1, 1],
      [1, 2],
      [1, 997],
    ]) {
      const { scene, world, run } = await stage();
      scene.add(new Emitter({ pattern, count, seed, speed: count === 500 ? [5, 50] : undefined }));
      run(0.5);
      expect(world.count).toBe(count);
      expect(places(world).every(Number.isFinite)).toBe(true);
      runs.push(places(world));
    }
    expect(runs[1]).toEqual(runs[0]);
    expect(runs[2]).not.toEqual(runs[0]);
  });

  it.each(['spiral', 'circle', 'wave'] as const)(
    '%s ends up in one place at any frame rate',
    async (pattern) => {
      const ends = [];
      for (const hertz of [1 / 60, 30, 240]) {
        const { scene, world, run } = await stage(2048);
        scene.add(new Emitter({ pattern, count: 200, seed: 1 }));
        const start = places(world);
        run(60, hertz);
        ends.push(places(world));
        expect(furthestApart(start, places(world))).toBeGreaterThan(50);
      }
      expect(furthestApart(ends[0], ends[1])).toBeLessThan(0.5);
      expect(furthestApart(ends[0], ends[2])).toBeLessThan(0.5);
    },
  );

  it.each(['spiral', 'wave'] as const)(
    '%s keeps its form over a million frames',
    async (pattern) => {
      const [stepped, jumped] = [await stage(2048), await stage(2048)];
      for (const { scene } of [stepped, jumped])
        scene.add(new Emitter({ pattern, count: 32, seed: 1 }));
      for (let i = 0; i < 1e6; i++) stepped.world.step(1 / 60);
      jumped.engine.step(1e6 / 60);
      expect(furthestApart(places(stepped.world), places(jumped.world))).toBeLessThan(1);
    },
  );

  it('holds a grid still, and uploads only the positions of a spiral', async () => {
    for (const [pattern, changed] of [
      ['grid', []],
      ['spiral', [0, 1]],
    ] as const) {
      const { scene, world, run } = await stage();
      scene.add(new Emitter({ pattern, count: 100 }));
      world.columns.changes.markClean({});
      run(0.1);
      expect([...world.columns.changes.to].flatMap((to, column) => (to ? [column] : []))).toEqual(
        changed,
      );
    }
  });

  it('keeps an explosion flying outward, unless the bounds take it away', async () => {
    const { scene, world, run } = await stage();
    scene.add(new Emitter({ pattern: 'explosion', count: 400 }));
    run(60, 10);
    const { x, y, vx, vy } = world;
    for (let i = 0; i < 400; i++) {
      expect(Math.abs(x[i] - 400) <= 400 && Math.abs(y[i] - 300) <= 300).toBe(true);
      expect((x[i] - 400) * vx[i] + (y[i] - 300) * vy[i]).toBeGreaterThan(-1);
    }
    world.bounds = 'remove';
    run(30, 10);
    expect(world.count).toBe(0);
  });

  it('carries on from where a script put a sprite', async () => {
    const { scene, world, run } = await stage();
    scene.add(new Emitter({ pattern: 'circle', count: 10 }));
    world.x[0] = 450;
    world.y[0] = 300;
    world.x[1] = NaN;
    run(3);
    expect(radii(world)[0]).toBeCloseTo(50, 2);
    expect(radii(world).filter(Number.isNaN)).toHaveLength(1);
  });

  it('refits on resize', async () => {
    const { engine, scene, world, run } = await stage();
    scene.add(new Emitter({ pattern: 'circle', count: 100 }));
    run(1);
    engine.resize(300, 200);
    for (const radius of radii(world)) expect(radius).toBeCloseTo(92, 0);
  });

  it('places, aims and colours sprites as told', async () => {
    const { scene, world } = await stage();
    scene.add(
      new Emitter({
        count: 400,
        x: '25%',
        y: 50,
        speed: 10,
        direction: Math.PI / 2,
        size: [2, 6],
        color: ['red', '#00f'],
        alpha: 0.5,
        shape: 'star',
      }),
    );
    expect(new Set(places(world))).toEqual(new Set([200, 50]));
    expect(new Set(living(world, 'vy'))).toEqual(new Set([10]));
    expect(new Set(living(world, 'color'))).toEqual(new Set([0x800000ff, 0x80ff0000]));
    expect(new Set(living(world, 'frame'))).toEqual(new Set([3]));
    expect(Math.min(...living(world, 'size'))).toBeCloseTo(2, 0);
    expect(Math.max(...living(world, 'size'))).toBeCloseTo(6, 0);
  });

  it.each(['random', 'spiral', 'wave'] as const)(
    'edits of %s leave its sprites where they are',
    async (pattern) => {
      const { scene, world, run } = await stage();
      const emitter = scene.add(new Emitter({ pattern, count: 100 }));
      run(20, 10);
      const before = places(world);
      emitter.set({ color: 'red', size: 9, spin: 1, blend: 'add', shape: 'square' });
      expect(places(world)).toEqual(before);
      expect(new Set(living(world, 'size'))).toEqual(new Set([9]));
    },
  );

  it('keeps drifting sprites in place when more are asked for', async () => {
    const { scene, world, run } = await stage();
    const emitter = scene.add(new Emitter({ count: 100 }));
    run(20, 10);
    const before = living(world, 'x');
    emitter.set({ count: 150 });
    expect(living(world, 'x').slice(0, 100)).toEqual(before);
  });

  it('removes its own sprites only, and stays gone after a clear until it is edited', async () => {
    const { scene, world, run } = await stage();
    const [first, second] = [10, 20].map((count) => scene.add(new Emitter({ count })));
    world.spawn(5);
    scene.remove(first);
    expect(world.count).toBe(25);
    world.clear();
    run(0.1);
    expect(world.count).toBe(0);
    second.set({ color: 'red' });
    expect(world.count).toBe(20);
  });

  it('refuses a count past the capacity, and stays as it was', async () => {
    const { scene, world } = await stage(100);
    const emitter = scene.add(new Emitter({ count: 60 }));
    expect(() => scene.add(new Emitter({ count: 60 }))).toThrow(/capacity is 100/);
    expect(() => emitter.set({ count: 101 })).toThrow(/capacity is 100/);
    expect([world.count, emitter.options.count]).toEqual([60, 60]);
  });

  it.each([
    [{ pattern: 'sprial' }, /pattern "sprial".*spiral/],
    [{ count: 2 ** 25 }, /count.*16777216/],
    [{ size: -3 }, /size/],
    [{ alpha: [0, 2] }, /alpha/],
    [{ x: 'left' }, /x must/],
    [{ color: 'blurple' }, /blurple/],
    [{ color: [] }, /color/],
    [{ colour: 'red' }, /option "colour"/],
  ])('names what is wrong with %j', (options, message) => {
    expect(() => new Emitter(options as never)).toThrow(message);
  });
});
