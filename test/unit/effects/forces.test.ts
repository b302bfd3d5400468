import { describe, expect, it } from 'vitest';
import { Emitter, Flags, Force, type ForceOptions, type World } from 'vectorium-engine';
import { SCRIPTED } from '../../../src/world/flags.js';
import { furthestApart, living, stage, type Stage } from './support.js';

const TYPES = ['noise', 'wind', 'vortex', 'point'] as const;

/** Still sprites in rows over the whole 800 by 600 world, 10 pixels apart, under some forces. */
async function lattice(forces: ForceOptions[], simd = true): Promise<Stage> {
  const staged = await stage(5000, simd);
  const x = Float32Array.from({ length: 4800 }, (_, i) => 5 + (i % 80) * 10);
  const y = Float32Array.from({ length: 4800 }, (_, i) => 5 + Math.floor(i / 80) * 10);
  staged.world.write(staged.world.spawn(4800), 4800, { x, y });
  for (const options of forces) staged.scene.add(new Force(options));
  return staged;
}

async function lone(
  options: ForceOptions,
  x: number,
  y: number,
): Promise<Stage & { force: Force }> {
  const staged = await stage();
  staged.world.spawn(1, { x, y });
  return { ...staged, force: staged.scene.add(new Force(options)) };
}

const places = (world: World): number[] => [...living(world, 'x'), ...living(world, 'y')];
const rounded = (world: World): number[] => places(world).map(Math.round);

function meanSpeed({ columns: { flowX, flowY }, length }: World): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += Math.hypot(flowX[i], flowY[i]);
  return sum / length;
}

describe('forces', () => {
  it.each(TYPES)(
    '%s is the same in its kernel and its twin, and spares sprites at rest',
    async (type) => {
      const outcomes = [];
      for (const simd of [true, false]) {
        const local = {
          type,
          x: 300,
          y: '40%',
          radius: 250,
          direction: 2,
          strength: -170,
        } as const;
        const { world, scene, run } = await lattice([{ type }, local], simd);
        expect(world.kernel).toBe(simd ? 'simd' : 'plain');
        world.bounds = 'wrap';
        // A block that starts and ends in the middle of a vector.
        world.spawn(1, { x: 310, y: 200 });
        scene.add(new Emitter({ pattern: 'grid', count: 7, seed: 1 }));
        world.spawn(2, { x: 320, y: 200 });
        world.write(2021, 2, { flags: [Flags.Visible, Flags.Active | SCRIPTED] });
        run(0.5);
        const { x, y, vx, flowX } = world.columns;
        expect([x[2021], y[2021], x[2022], vx[2022], flowX[2022]]).toEqual([215, 255, 225, 0, 0]);
        expect(x[2023]).not.toBe(235);
        outcomes.push([places(world), living(world, 'vx'), [...flowX]]);
      }
      expect(outcomes[0]).toEqual(outcomes[1]);
    },
  );

  it.each(TYPES)('%s gives the same paths at any frame rate', async (type) => {
    const ends = [];
    for (const hertz of [144, 60, 30]) {
      const { world, run } = await lattice([{ type }]);
      world.bounds = 'none';
      const before = places(world);
      run(2, hertz);
      ends.push(places(world));
      expect(furthestApart(before, ends.at(-1)!)).toBeGreaterThan(100);
    }
    expect(furthestApart(ends[0], ends[1])).toBeLessThan(0.5);
    expect(furthestApart(ends[0], ends[2])).toBeLessThan(1.5);
  });

  it('noise keeps an even crowd even and inside, at about its strength', async () => {
    const { world, run } = await lattice([{ strength: 80 }]);
    world.bounds = 'none';
    run(0.1);
    expect(meanSpeed(world)).toBeGreaterThan(50);
    expect(meanSpeed(world)).toBeLessThan(120);
    run(120, 30);
    const cells = new Array<number>(12).fill(0);
    const ys = living(world, 'y');
    living(world, 'x').forEach((x, i) => {
      if (x >= 0 && x < 800 && ys[i] >= 0 && ys[i] < 600)
        cells[Math.floor(x / 200) + 4 * Math.floor(ys[i] / 200)]++;
    });
    expect(cells.reduce((sum, count) => sum + count)).toBeGreaterThan(4780);
    for (const count of cells) expect(Math.abs(count - 400)).toBeLessThan(70);
  });

  it('noise has fewer layers at a lower quality, and is as strong', async () => {
    const [high, potato] = [await lattice([{}]), await lattice([{}])];
    potato.engine.quality.level = 'potato';
    high.run(0.5);
    potato.run(0.5);
    expect(furthestApart(places(high.world), places(potato.world))).toBeGreaterThan(5);
    expect(meanSpeed(potato.world) / meanSpeed(high.world)).toBeCloseTo(1, 0);
  });

  it("wind adds to a sprite's own motion, and follows edits", async () => {
    const { world, force, scene, run } = await lone({ type: 'wind', strength: 50 }, 100, 100);
    world.write(0, 1, { vy: 20 });
    run(1);
    expect([...rounded(world), ...living(world, 'vx')]).toEqual([150, 120, 0]);
    force.set({ direction: Math.PI / 2, strength: undefined });
    run(1);
    expect(rounded(world)).toEqual([150, 240]);
    scene.remove(force);
    run(1);
    expect([...rounded(world), meanSpeed(world)]).toEqual([150, 260, 0]);
  });

  it.each([
    ['bounce', [800, 300]],
    ['wrap', [46, 300]],
    ['none', [850, 300]],
    ['remove', []],
  ] as const)('a current obeys the bounds %s', async (bounds, end) => {
    const { world, run } = await lone({ type: 'wind' }, 750, 300);
    world.bounds = bounds;
    run(1);
    expect(rounded(world)).toEqual(end);
  });

  it('a vortex turns clockwise, keeps distances, and ends at its radius', async () => {
    const { world, run } = await lone({ type: 'vortex', radius: 200 }, 490, 300);
    world.spawn(1, { x: 601, y: 300 });
    run(0.1);
    expect(living(world, 'y')[0]).toBeCloseTo(310, 0);
    run(60);
    const [x, outside, y] = places(world);
    expect(Math.hypot(x - 400, y - 300)).toBeCloseTo(90, 1);
    expect(outside).toBe(601);
  });

  it('a point pulls or repels, and its orbits neither grow nor shrink', async () => {
    const repelled = await lone({ type: 'point', strength: -100 }, 600, 300);
    repelled.run(1);
    expect(rounded(repelled.world)).toEqual([650, 300]);
    const { world, run } = await lone({ type: 'point' }, 500, 300);
    world.write(0, 1, { vy: 99.4 });
    run(120);
    const [x, y] = places(world);
    expect(Math.abs(Math.hypot(x - 400, y - 300) - 100)).toBeLessThan(1);
  });

  it.each([{}, { lifetime: 9 }])('one on an emitter of %j moves that alone', async (options) => {
    const { scene, world, run } = await stage();
    const still = { pattern: 'circle', radius: 50, count: 5, speed: 0, ...options } as const;
    const emitter = scene.add(new Emitter(still));
    scene.add(new Emitter(still));
    world.spawn(1, { x: 9, y: 9 });
    scene.add(new Force({ type: 'wind', strength: 30, emitter }));
    const before = living(world, 'x');
    run(1);
    const moved = living(world, 'x').map((x, i) => Math.round(x - before[i]));
    expect(moved).toEqual([30, 30, 30, 30, 30, 0, 0, 0, 0, 0, 0]);
  });

  it('runs a force of your own, which need not mind flags', async () => {
    const type: ForceOptions['type'] = {
      strength: 10,
      carry({ columns: { x }, from, to }, { strength, dt }) {
        for (let i = from; i < to; i++) x[i] += strength * dt;
      },
      accelerate({ columns: { vy }, from, to }, { dt }) {
        for (let i = from; i < to; i++) vy[i] += 40 * dt;
      },
    };
    const { world, run } = await lone({ type }, 100, 100);
    world.spawn(1, { x: 7, y: 7, flags: Flags.Visible });
    run(1);
    expect([...rounded(world), living(world, 'vy')[1]]).toEqual([110, 7, 120, 7, 0]);
  });

  it('and its emitter leave the names of a subclass alone', async () => {
    class Gust extends Force {
      settings = 'mine';
      definition = 'mine';
    }
    class Dust extends Emitter {
      sprites = 'mine';
      loading = true;
      owns = 'mine';
    }
    const { scene, world, run } = await stage();
    const emitter = scene.add(new Dust({ count: 1, x: 100, y: 100, speed: 0 }));
    scene.add(new Gust({ type: 'wind', emitter }));
    run(1);
    expect(rounded(world)).toEqual([200, 100]);
  });

  it.each(TYPES)('%s does nothing with a radius of 0', async (type) => {
    const { world, run } = await lone({ type, radius: 0 }, 400, 300);
    run(0.1);
    expect(places(world)).toEqual([400, 300]);
  });

  it('refuses bad options by name, and stays as it was', () => {
    const force = new Force({ strength: 5 });
    const bad = {
      type: 'gravity',
      strength: NaN,
      x: 'left',
      radius: -1,
      scale: 0,
      emitter: 'snow',
      y: '%',
      strenght: 1,
    };
    for (const [name, value] of Object.entries(bad)) {
      expect(() => force.set({ [name]: value })).toThrow(name);
    }
    expect(() => force.set({ type: {} })).toThrow('carry or an accelerate');
    expect(force.options).toEqual({ strength: 5 });
  });
});
