import { describe, expect, it } from 'vitest';
import { Emitter, type EmitterOptions, type PatternFunction, type World } from 'vectorium-engine';
import { furthestApart, living, stage, type Stage } from './support.js';

const places = (world: World): number[] => [...living(world, 'x'), ...living(world, 'y')];
const points = (world: World): string[] =>
  living(world, 'x').map((x, i) => `${x} ${world.columns.y[i]}`);
const sorted = (values: number[]): number[] => [...values].sort((a, b) => a - b);

async function staged(options: EmitterOptions, simd = true): Promise<Stage & { emitter: Emitter }> {
  const made = await stage(undefined, simd);
  return { ...made, emitter: made.scene.add(new Emitter({ seed: 1, ...options })) };
}

describe('a morph', () => {
  it.each<EmitterOptions>([
    { pattern: 'wave' },
    { pattern: undefined, preset: 'galaxy', count: 4001 },
    { color: 'red', size: 9 },
  ])('to %j starts as it was, and ends as a plain edit does', async (edit) => {
    const [morphed, plain] = [
      await staged({ pattern: 'circle', count: 2500, morph: 1 }),
      await staged({ pattern: 'circle', count: 2500 }),
    ];
    const colors = new Set(living(morphed.world, 'color'));
    for (const { emitter } of [morphed, plain]) emitter.set(edit);
    expect(new Set(living(morphed.world, 'color'))).toEqual(colors);
    const { x, y } = morphed.world.columns;
    for (let i = 0; i < 2500; i++) expect(Math.hypot(x[i] - 400, y[i] - 300)).toBeGreaterThan(230);
    expect(morphed.emitter.isIdle()).toBe(false);
    for (const { run } of [morphed, plain]) run(1.1);
    expect(furthestApart(places(morphed.world), places(plain.world))).toBeLessThan(0.01);
    expect(living(morphed.world, 'size')).toEqual(living(plain.world, 'size'));
    expect(living(morphed.world, 'color')).toEqual(living(plain.world, 'color'));
    expect(morphed.emitter.isIdle()).toBe(true);
  });

  it('is the same without WebAssembly, and at any frame rate', async () => {
    const halfway = async (simd: boolean, hertz: number): Promise<number[]> => {
      const { emitter, world, run } = await staged(
        { pattern: 'grid', count: 2501, morph: 1 },
        simd,
      );
      emitter.set({ pattern: 'spiral', color: ['#f008', 'lime'] });
      run(0.5, hertz);
      return [...places(world), ...living(world, 'size'), ...living(world, 'color')];
    };
    const usual = await halfway(true, 60);
    expect(await halfway(false, 60)).toEqual(usual);
    expect(furthestApart(await halfway(true, 10), usual)).toBeLessThan(0.01);
  });

  it.each([true, false])('changes shapes one after another, with SIMD %s', async (simd) => {
    const { emitter, world, run } = await staged(
      { count: 3000, size: 4, shape: 'square', morph: 1 },
      simd,
    );
    const [square] = living(world, 'frame');
    const squares = (): number => living(world, 'frame').filter((one) => one === square).length;
    emitter.set({ shape: 'star', count: 4000 });
    expect(squares()).toBe(4000);
    run(0.5);
    const halfway = squares();
    expect(halfway / 4000).toBeCloseTo(0.5, 1);
    emitter.set({ color: 'red' });
    expect(squares()).toBe(halfway);
    run(1.1);
    expect(squares()).toBe(0);
  });

  it('never shows a cloud of gas as a large disc', async () => {
    const { emitter, world, run } = await staged({ preset: 'galaxy', count: 6000, morph: 1 });
    const [glow] = living(world, 'frame');
    for (const preset of [undefined, 'galaxy'] as const) {
      emitter.set({ preset });
      for (let step = 0; step < 11; step++) {
        const frames = living(world, 'frame');
        const discs = living(world, 'size').filter((_, i) => frames[i] !== glow);
        expect(Math.max(0, ...discs)).toBeLessThan(20);
        run(0.1, 10);
      }
    }
  });

  it('pairs sprites with nearby targets', async () => {
    const { emitter, world, run } = await staged({ count: 5000, speed: 0, morph: 1 });
    emitter.set({ seed: 2 });
    const start = places(world);
    run(1.1);
    const ways = places(world).map((value, i) => Math.abs(value - start[i]));
    // Random pairs would lie about 230 pixels apart each way.
    expect(ways.reduce((sum, way) => sum + way) / ways.length).toBeLessThan(30);
  });

  it('keeps an even field even on the way, with no stripes', async () => {
    const { emitter, world, run } = await staged({ count: 60_000, speed: 0, morph: 1 });
    emitter.set({ seed: 2 });
    run(0.5, 2);
    const columns = new Int32Array(800);
    for (const x of living(world, 'x')) columns[Math.floor(x)]++;
    const inner = [...columns.subarray(50, 750)];
    const variance = inner.reduce((sum, count) => sum + (count - 75) ** 2, 0) / inner.length;
    // By chance alone it would be the mean, 75.
    expect(variance).toBeLessThan(110);
  });

  it.each([100, 20_000])('pairs as well where 5,000 become %i', async (count) => {
    const { emitter, world, run } = await staged({ count: 5000, speed: 0, morph: 1 });
    emitter.set({ seed: 2, count });
    const start = places(world);
    run(1.1);
    const ways = places(world).map((value, i) => Math.abs(value - start[i]));
    expect(ways.reduce((sum, way) => sum + way) / ways.length).toBeLessThan(70);
  });

  it.each<EmitterOptions>([{ color: 'red' }, { radius: 90 }, { count: 2600 }])(
    'that is interrupted by %j and a resize ends as plain edits do',
    async (edit) => {
      const endOf = async (morph: number): Promise<World> => {
        const { engine, emitter, world, run } = await staged({ count: 2500, morph });
        emitter.set({ pattern: 'grid' });
        run(0.5);
        emitter.set(edit);
        run(0.5);
        engine.resize(500, 700);
        run(0.6);
        return world;
      };
      const [morphed, plain] = [await endOf(1), await endOf(0)];
      expect(furthestApart(places(morphed), places(plain))).toBeLessThan(0.01);
      expect(living(morphed, 'size')).toEqual(living(plain, 'size'));
      expect(living(morphed, 'color')).toEqual(living(plain, 'color'));
    },
  );

  it('goes on from where it is when interrupted, by an edit or a resize', async () => {
    const { engine, emitter, world, run } = await staged({ pattern: 'grid', count: 300, morph: 1 });
    emitter.set({ pattern: 'spiral' });
    run(0.5);
    const before = sorted(places(world));
    emitter.set({ pattern: 'circle' });
    expect(furthestApart(sorted(places(world)), before)).toBeLessThan(0.001);
    run(0.5);
    const halfway = sorted(places(world));
    engine.resize(300, 200);
    expect(furthestApart(sorted(places(world)), halfway)).toBeLessThan(0.001);
    run(0.4);
    expect(emitter.isIdle()).toBe(false);
    run(0.15);
    const { x, y } = world.columns;
    for (let i = 0; i < 300; i++) expect(Math.hypot(x[i] - 150, y[i] - 100)).toBeCloseTo(92, 0);
  });
});

describe('a density', () => {
  it('adds and removes sprites at a resize, and leaves the others be', async () => {
    const { engine, world, run } = await staged({ density: 1000 });
    run(1);
    expect(world.count).toBe(480);
    const first = points(world);
    engine.resize(1600, 600);
    expect(points(world).slice(0, 480)).toEqual(first);
    expect(world.count).toBe(960);
    expect(living(world, 'x').filter((x) => x > 800).length).toBeGreaterThan(430);
    const wide = new Set(points(world));
    engine.resize(400, 600);
    expect(world.count).toBe(240);
    expect(Math.max(...living(world, 'x'))).toBeLessThanOrEqual(400);
    expect(points(world).filter((point) => wide.has(point)).length).toBeGreaterThan(200);
  });

  it('numbers particles too', async () => {
    const { world, run } = await staged({ density: 500, lifetime: 5 });
    run(0.1);
    expect(world.count).toBe(240);
  });
});

describe("a pattern of one's own", () => {
  it('places its sprites, and is fitted again at a resize', async () => {
    const pattern: PatternFunction = ({ width }) => ({
      area: 0,
      motion: { kind: 'still' },
      place({ count, place, x, y }) {
        for (let i = 0; i < count; i++) [x[i], y[i]] = [(place[i] * width) / 4, 0];
      },
    });
    const { engine, emitter, world } = await staged({ pattern, count: 2 });
    expect(places(world)).toEqual([400, 600, 300, 300]);
    engine.resize(400, 200);
    expect(places(world)).toEqual([200, 300, 100, 100]);
    expect(() => emitter.set({ pattern: (() => ({})) as never })).toThrow(/must return an area/);
    expect(places(world)).toEqual([200, 300, 100, 100]);
  });
});

it("lasting sprites follow their emitter's own gravity", async () => {
  const { world, run } = await staged({ pattern: 'grid', count: 1, gravity: { x: 0, y: 50 } });
  run(1);
  expect(living(world, 'y')[0]).toBeCloseTo(325, 0);
});
