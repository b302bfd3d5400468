import { describe, expect, it } from 'vitest';
import { Emitter, type EmitterOptions, type NewSprites, type World } from 'vectorium-engine';
import { Drafts } from '../../../src/effects/drafts.js';
import { PATTERNS } from '../../../src/effects/options.js';
import { furthestApart, living, stage } from './support.js';

const places = (world: World): number[] => [...living(world, 'x'), ...living(world, 'y')];
const radii = (world: World): number[] =>
  living(world, 'x').map((x, i) =>
    Math.hypot(x - world.width / 2, world.columns.y[i] - world.height / 2),
  );
const LAID_OUT = ['x', 'y', 'vx', 'vy', 'size', 'color', 'spin', 'frame'] as const;
const everything = (world: World): number[][] => LAID_OUT.map((name) => living(world, name));
/** Words and pictures are read from a canvas, so the browser's tests have them. */
const GEOMETRIC = PATTERNS.filter((pattern) => pattern !== 'text' && pattern !== 'image');
const EVERY_LAYOUT: EmitterOptions[] = [
  ...GEOMETRIC.map((pattern) => ({ pattern })),
  { preset: 'galaxy' },
  { pattern: 'random', radius: 90, spread: 1, spin: [-1, 1], size: [1, 3], alpha: [0, 1] },
];

/** A world of some size in which a pattern has been laid out afresh, and has run for a while. */
async function laidOut(
  options: EmitterOptions,
  width = 800,
  height = 600,
  seconds = 0,
): Promise<World> {
  const { engine, scene, world } = await stage();
  engine.resize(width, height);
  scene.add(new Emitter(options));
  engine.step(seconds);
  return world;
}

describe.each([true, false])('the arithmetic of drafts, with simd %s', (simd) => {
  const drafts = new Drafts(simd);
  const { x, y, heading } = drafts;
  drafts.count = 501;

  it('runs on the kernel that was asked for', () => expect(drafts.simd).toBe(simd));

  it('takes logarithms', () => {
    const values = [...x.subarray(0, drafts.count)].map((_, i) => Math.fround(1.07 ** (i - 250)));
    x.set(values);
    drafts.log(x);
    expect(furthestApart([...x.subarray(0, drafts.count)], values.map(Math.log))).toBeLessThan(
      4e-6,
    );
  });

  it('turns angles into points', () => {
    const angles = [...x.subarray(0, drafts.count)].map((_, i) => Math.fround((i - 250) / 19));
    heading.set(angles);
    x.fill(1);
    drafts.fromPolar(heading, x, y);
    expect(furthestApart([...x.subarray(0, drafts.count)], angles.map(Math.cos))).toBeLessThan(
      2e-6,
    );
    expect(furthestApart([...y.subarray(0, drafts.count)], angles.map(Math.sin))).toBeLessThan(
      2e-6,
    );
  });

  it.each([2, 600])('paints from a palette of %i, with any tone', (length) => {
    const palette = Int32Array.from({ length }, (_, i) => 0xff000000 | i);
    drafts.tone.set([-3, NaN, 0.5, 1, Infinity]);
    drafts.alpha.set([1, 1, 0.5, 0, 1]);
    drafts.paint(drafts.color, drafts.tone, drafts.alpha, palette);
    const last = length - 1;
    expect([...drafts.color.subarray(0, 5)].map((color) => color >>> 0)).toEqual([
      0xff000000,
      0xff000000,
      0x80000000 + length / 2,
      last,
      0xff000000 + last,
    ]);
  });
});

describe('layout', () => {
  it.each(EVERY_LAYOUT)('of %j is the same to the bit without WebAssembly', async (options) => {
    const worlds = [];
    for (const simd of [true, false]) {
      const { scene, world } = await stage(undefined, simd);
      scene.add(new Emitter({ ...options, count: 5003, seed: -77 }));
      worlds.push(everything(world));
    }
    expect(worlds[0]).toEqual(worlds[1]);
  });

  it.each(EVERY_LAYOUT)('of %j is after each edit as if made afresh', async (options) => {
    const { scene, world } = await stage();
    const emitter = scene.add(new Emitter({ ...options, count: 2100, seed: 3 }));
    const edits: EmitterOptions[] = [
      { color: ['red', 'blue', 'gold'] },
      { radius: 40 },
      { x: 100 },
      { spin: [1, 2] },
      { size: 5 },
      { shape: 'star' },
      { speed: [1, 9] },
    ];
    for (const edit of edits) {
      emitter.set(edit);
      const fresh = everything(await laidOut(emitter.options));
      expect(furthestApart(everything(world).flat(), fresh.flat())).toBeLessThan(0.001);
    }
  });

  it.each<EmitterOptions>([
    { pattern: 'spiral' },
    { pattern: 'circle' },
    { pattern: 'grid' },
    { preset: 'galaxy' },
  ])('of %j does not drift over many resizes', async (given) => {
    const options = { ...given, count: 2100, seed: 3 };
    const { engine, scene, world } = await stage();
    scene.add(new Emitter(options));
    engine.step(2);
    for (let i = 1; i <= 600; i++) {
      engine.resize(300 + ((i * 7919) % 3000), i % 250 ? 200 + ((i * 613) % 900) : 1);
    }
    for (const [width, height] of [
      [1500, 1000],
      [90, 60],
    ]) {
      engine.resize(width, height);
      const fresh = await laidOut(options, width, height, 2);
      expect(furthestApart(places(world), places(fresh))).toBeLessThan(0.02);
      expect(living(world, 'size')).toEqual(living(fresh, 'size'));
      expect(living(world, 'color')).toEqual(living(fresh, 'color'));
    }
  });

  it('only shifts a spiral when a resize leaves its radius be', async () => {
    const { engine, scene, world } = await stage();
    scene.add(new Emitter({ pattern: 'spiral', count: 50_000 }));
    world.write(0, 1, { x: 410, y: 300, size: 40, color: 'red' });
    engine.resize(1000, 600);
    expect((['x', 'y', 'size', 'color'] as const).map((name) => world.columns[name][0])).toEqual([
      510, 300, 40, 0xff0000ff,
    ]);
  });

  it('puts sprites back at a resize, once gravity has let them go', async () => {
    const options: EmitterOptions = { pattern: 'circle', count: 100, seed: 1 };
    const { engine, scene, world } = await stage();
    scene.add(new Emitter(options));
    world.gravity.y = 50;
    engine.step(1);
    world.gravity.y = 0;
    engine.resize(300, 200);
    expect(new Set(living(world, 'vy'))).toEqual(new Set([0]));
    expect(furthestApart(places(world), places(await laidOut(options, 300, 200, 1)))).toBeLessThan(
      0.02,
    );
  });
});

describe('patterns', () => {
  it.each(GEOMETRIC)('%s repeats with a seed, and lays out any count', async (pattern) => {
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

describe('code of your own', () => {
  it.each([100, 3000])('may take a batch of %i apart, and bring its own arrays', async (count) => {
    const { scene, world } = await stage();
    const pattern: EmitterOptions['pattern'] = () => ({
      area: 1,
      motion: { kind: 'still' },
      place({ x, y, random, fromPolar }) {
        const angles = random(0).map((share) => share * 6);
        fromPolar(angles, x.fill(50), y);
      },
    });
    scene.add(new Emitter({ pattern, count }));
    expect(furthestApart(radii(world), Array(count).fill(50))).toBeLessThan(0.01);
  });

  it('has the streams from 16 to 31 to itself', async () => {
    const { scene } = await stage();
    const firsts = new Set<number>();
    const initialize = ({ id, random }: NewSprites): void => {
      for (let stream = 0; !id[0] && stream < 32; stream++) firsts.add(random(stream)[0]);
    };
    scene.add(new Emitter({ seed: 1, count: 3000, behaviors: [{ initialize }] }));
    expect(firsts.size).toBe(32);
  });
});
