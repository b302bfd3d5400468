import { afterEach, describe, expect, it, vi } from 'vitest';
import { Collisions, Emitter, Flags, type CollisionsOptions, type World } from 'vectorium-engine';
import { applyForce } from '../../../src/effects/forces/apply-force.js';
import { RadialForce } from '../../../src/effects/forces/radial.js';
import { SpriteRange } from '../../../src/effects/sprite-range.js';
import { OFFSETS } from '../../../src/world/column-table.js';
import { furthestApart, living, stage, type Stage } from './support.js';

type Pit = Stage & { collisions: Collisions };

async function pit(options?: CollisionsOptions, simd = true): Promise<Pit> {
  const staged = await stage(undefined, simd);
  return { ...staged, collisions: staged.scene.add(new Collisions(options)) };
}

function dice(seed: number): (least: number, most: number) => number {
  return (least, most) => {
    seed = (seed * 48271) % 0x7fffffff;
    return least + ((most - least) * seed) / 0x7fffffff;
  };
}

function fill(world: World, count: number, sizes: [number, number], speed = 0, seed = 1): void {
  const roll = dice(seed);
  for (let i = 0; i < count; i++) {
    const place = { x: roll(10, world.width - 10), y: roll(10, world.height - 10) };
    const velocity = { vx: roll(-speed, speed), vy: roll(-speed, speed) };
    world.spawn(1, { ...place, ...velocity, size: roll(...sizes) });
  }
}

/** Each pair that overlaps, with its depth. */
function overlapsIn({ x, y, size, length }: World): [number, number, number][] {
  const pairs: [number, number, number][] = [];
  for (let a = 0; a < length; a++) {
    for (let b = 0; b < a; b++) {
      const depth = (size[a] + size[b]) / 2 - Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2);
      if (depth > 0) pairs.push([a, b, depth]);
    }
  }
  return pairs;
}

const deepestIn = (world: World): number =>
  overlapsIn(world).reduce((most, [, , depth]) => Math.max(most, depth), 0);

function totals({ vx, vy, y, size, length, gravity, height }: World): Record<string, number> {
  const sums = { energy: 0, across: 0, down: 0, motion: 0 };
  for (let i = 0; i < length; i++) {
    const mass = size[i] ** 2;
    sums.energy += mass * ((vx[i] ** 2 + vy[i] ** 2) / 2 + gravity.y * (height - y[i]));
    sums.across += mass * vx[i];
    sums.down += mass * vy[i];
    sums.motion += mass * Math.hypot(vx[i], vy[i]);
  }
  return sums;
}

afterEach(() => void vi.restoreAllMocks());

describe('two circles', () => {
  it.each([0, 0.5, 1])('part at %s of their speed, with mass by area', async (restitution) => {
    const { world, run } = await pit({ restitution });
    world.spawn(1, { x: 300, y: 300, vx: 100, size: 20 });
    world.spawn(1, { x: 350, y: 300, size: 10 });
    run(1);
    const expected = [80 - 20 * restitution, 80 + 80 * restitution];
    expect(furthestApart(living(world, 'vx'), expected)).toBeLessThan(0.05);
  });

  it.each([0, 3])('that overlap at rest, %s px apart, are parted and stay at rest', async (gap) => {
    const { world, run } = await pit();
    world.spawn(1, { x: 300, y: 300, size: 20 });
    world.spawn(1, { x: 300 + gap, y: 300, size: 20 });
    run(1);
    expect(deepestIn(world)).toBeLessThan(0.2);
    expect(
      Math.max(...[...living(world, 'vx'), ...living(world, 'vy')].map(Math.abs)),
    ).toBeLessThan(0.01);
  });

  it.each([Flags.Visible, 0])('leave one with the flags %s firm', async (flags) => {
    const { world, run } = await pit({ restitution: 1 });
    world.spawn(1, { x: 300, y: 300, vx: 100, size: 40 });
    const post = world.spawn(1, { x: 350, y: 300, vx: 7, size: 4 });
    world.flags[post] = flags;
    run(1);
    expect([world.vx[0], world.x[post], world.vx[post]]).toEqual([-100, 350, 7]);
  });

  it('pass through freed slots, and through each other outside the groups', async () => {
    const { world, run, collisions } = await pit({ groups: 2 | 4, restitution: 1 });
    world.spawn(1, { x: 100, y: 300, vx: 100, size: 10, group: 2 });
    const gone = world.spawn(1, { x: 130, y: 300, size: 10, group: 2 });
    world.spawn(1, { x: 160, y: 300, size: 10 });
    world.spawn(1, { x: 190, y: 300, size: 10, group: 4 | 8 });
    world.remove(gone);
    run(1);
    expect(living(world, 'vx')).toEqual([0, 0, 100]);
    collisions.set({ groups: undefined });
    expect([collisions.groups, collisions.restitution]).toEqual([255, 1]);
  });
});

describe('a paddle', () => {
  it.each([true, false])('strikes with its velocity while it is moved (SIMD: %s)', async (simd) => {
    const { world, engine } = await pit({ restitution: 0.5 }, simd);
    const ball = world.spawn(1, { x: 300, y: 300, size: 20 });
    const paddle = world.spawn(1, { x: 250, y: 300, vx: 240, size: 20, flags: Flags.Visible });
    for (let step = 0; step < 15; step++) {
      world.x[paddle] += 4;
      engine.step(1 / 60);
    }
    expect([world.vx[ball], world.x[paddle], world.vx[paddle]]).toEqual([360, 310, 240]);
  });

  it('throws a ball that lay on it', async () => {
    const { world, engine, run } = await pit();
    world.gravity.y = 1000;
    const ball = world.spawn(1, { x: 300, y: 370, size: 20 });
    const paddle = world.spawn(1, { x: 300, y: 400, vy: -600, size: 40, flags: Flags.Visible });
    run(1);
    expect(world.y[ball]).toBeCloseTo(370, 0);
    for (let step = 0; step < 3; step++) {
      world.y[paddle] -= 10;
      engine.step(1 / 60);
    }
    expect(world.vy[ball]).toBeCloseTo(-600, -2);
  });
});

describe('hits', () => {
  const [BALL, PEG] = [2, 4];

  it.each([0, 0.5, 1])(
    'name each blow once, by groups, at a restitution of %s',
    async (restitution) => {
      const { world, engine, collisions } = await pit({ restitution });
      const peg = world.spawn(1, { x: 350, y: 300, size: 20, group: PEG, flags: Flags.Visible });
      const ball = world.spawn(1, { x: 300, y: 300, vx: 100, size: 20, group: BALL });
      world.spawn(1, { x: 20, y: 100, vx: -100, size: 20, group: BALL });
      const heard: number[][][] = [];
      for (let step = 0; step < 60; step++) {
        engine.step(1 / 60);
        const asked = [[], [BALL, PEG], [PEG, BALL], [BALL]];
        if (collisions.hits().length)
          heard.push(asked.map((groups) => [...collisions.hits(...groups)]));
      }
      expect(heard).toEqual([[[peg, ball], [ball, peg], [peg, ball], []]]);
    },
  );

  it('leave out what rests, and are none while time stands still or outside a scene', async () => {
    const { world, engine, scene, run, collisions } = await pit({ restitution: 0 });
    world.gravity.y = 1000;
    world.spawn(1, { x: 300, y: 400, size: 40, flags: Flags.Visible });
    world.spawn(1, { x: 300, y: 369, vy: 200, size: 20 });
    engine.step(1 / 60);
    expect([...collisions.hits()]).toEqual([0, 1]);
    scene.time.scale = 0;
    engine.step(1 / 60);
    expect(collisions.hits()).toHaveLength(0);
    scene.time.scale = 1;
    run(0.5);
    expect(world.y[1]).toBeCloseTo(370, 0);
    expect(collisions.hits()).toHaveLength(0);
    expect(new Collisions().hits()).toHaveLength(0);
    expect(() => collisions.hits(256)).toThrow(/groupsA .* 0 to 255/);
  });
});

describe('a crowd', () => {
  it.each([1, 2, 3, 4])('has every overlap found, whatever its sizes (seed %i)', async (seed) => {
    const { world, run } = await pit({ restitution: 1 }, seed % 2 === 0);
    world.bounds = 'none';
    fill(world, 40 * seed ** 2, [1, 12], 0, seed);
    fill(world, 4, [40, 90], 0, seed + 9);
    world.spawn(2, { x: 3e4, y: -5e4, size: 9 });
    world.spawn(1, { x: -2000, y: 300, size: 4100 });
    world.spawn(1, { x: NaN, y: 5 });
    const pairs = overlapsIn(world);
    const [x, y] = [living(world, 'x'), living(world, 'y')];
    const hasMoved = (i: number): boolean => world.x[i] !== x[i] || world.y[i] !== y[i];
    run(1 / 60);
    const deep = pairs.filter(([a, b, depth]) => depth > (world.size[a] + world.size[b]) * 0.003);
    expect(deep.length).toBeGreaterThan(3);
    expect(deep.filter(([a, b]) => !hasMoved(a) && !hasMoved(b))).toEqual([]);
    const touching = new Set(pairs.flatMap(([a, b]) => [a, b]));
    expect(x.map((_, i) => i).filter((i) => x[i] && hasMoved(i) && !touching.has(i))).toEqual([]);
    expect(living(world, 'x').filter(Number.isNaN)).toHaveLength(1);
  });

  it('keeps its energy and momentum at a restitution of 1', async () => {
    const { world, run } = await pit({ restitution: 1 });
    world.bounds = 'wrap';
    fill(world, 2500, [4, 12], 100);
    const [before, speeds] = [totals(world), living(world, 'vx')];
    run(5);
    const after = totals(world);
    expect(living(world, 'vx').filter((speed, i) => speed === speeds[i])).toEqual([]);
    expect(after.energy / before.energy).toBeCloseTo(1, 4);
    expect((after.across - before.across) / before.motion).toBeCloseTo(0, 5);
    expect((after.down - before.down) / before.motion).toBeCloseTo(0, 5);
  });

  it('keeps its energy between walls, under gravity', async () => {
    const { world, run } = await pit({ restitution: 1 });
    world.gravity = { x: 0, y: 300 };
    fill(world, 400, [6, 12], 100);
    const before = totals(world);
    run(15);
    expect(totals(world).energy / before.energy).toBeCloseTo(1, 1);
  });

  it.each([
    [300, 60],
    [1000, 60],
  ])('settles into a still, firm pile under a gravity of %i at %i Hz', async (gravity, hertz) => {
    const { world, run, collisions } = await pit();
    Object.assign(world, { width: 400, gravity: { x: 0, y: gravity } });
    fill(world, 1500, [8, 8]);
    run(7, hertz);
    const [x, y] = [living(world, 'x'), living(world, 'y')];
    run(1, hertz);
    expect(furthestApart(living(world, 'x'), x)).toBeLessThan(0.1);
    expect(furthestApart(living(world, 'y'), y)).toBeLessThan(0.1);
    expect(Math.max(...living(world, 'vy').map(Math.abs))).toBeLessThan(1);
    expect(deepestIn(world)).toBeLessThan(0.4);
    const reached = [Math.min(...x), Math.max(...x), Math.max(...y)];
    expect(furthestApart(reached, [4, 396, 596])).toBeLessThan(0.001);
    expect(collisions.limited).toBe(false);
  });

  it.each([0.5, 1])(
    'repeats to the bit, with and without WebAssembly, at %s',
    async (restitution) => {
      const runs = [];
      for (const simd of [true, true, false]) {
        const { world, run } = await pit({ restitution }, simd);
        Object.assign(world, { width: 200, height: 200, gravity: { x: 30, y: 500 } });
        fill(world, 300, [4, 9], 80);
        fill(world, 3, [30, 30], 0, 7);
        run(1);
        runs.push((['x', 'y', 'vx', 'vy'] as const).map((name) => living(world, name)));
      }
      expect(runs[1]).toEqual(runs[0]);
      expect(runs[2]).toEqual(runs[0]);
    },
  );

  it('stays apart while a script steers it to one point', async () => {
    const { world, run } = await pit({ restitution: 0 });
    fill(world, 600, [16, 16]);
    for (let frame = 0; frame < 360; frame++) {
      const { x, y, vx, vy } = world;
      for (let i = 0; i < world.length; i++) {
        const scale = 80 / Math.hypot(400 - x[i], 300 - y[i]);
        [vx[i], vy[i]] = [(400 - x[i]) * scale, (300 - y[i]) * scale];
      }
      run(1 / 60);
    }
    expect(deepestIn(world)).toBeLessThan(16 / 8);
  });

  it('of 100,000 on one point is spread a share at a time, with one warning', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { world, run, collisions } = await pit();
    world.spawn(100_000, { x: 400, y: 300, size: 2 });
    run(2 / 60);
    expect(collisions.limited).toBe(true);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/7 pairs and 256 tests/)]]);
    expect(new Set(living(world, 'x')).size).toBeGreaterThan(50_000);
    expect(living(world, 'x').every(Number.isFinite)).toBe(true);
  });
});

describe('the edges', () => {
  it('bring a ball to rest, until the collisions are removed', async () => {
    const { scene, world, run, collisions } = await pit();
    world.gravity = { x: 0, y: 1000 };
    world.spawn(1, { x: 400, y: 100, size: 20 });
    run(5);
    expect(world.y[0]).toBeCloseTo(590, 1);
    expect(world.vy[0]).toBeCloseTo(0, 0);
    scene.remove(collisions);
    world.vy[0] = 500;
    run(1 / 60);
    expect(world.vy[0]).toBeLessThan(-450);
  });

  it('let in what comes from outside', async () => {
    const { world, run } = await pit();
    world.spawn(1, { x: -100, y: 300, vx: 60, size: 20 });
    run(1);
    expect(world.x[0]).toBeCloseTo(-40, 2);
  });

  it("are those of each sprite's emitter", async () => {
    const { scene, world, run } = await pit();
    scene.add(new Emitter({ count: 20, size: 9, gravity: { x: 0, y: 900 }, bounds: 'none' }));
    run(2);
    expect(Math.min(...living(world, 'y'))).toBeGreaterThan(1000);
  });
});

it('lets the pointer kick what collides, and only move the rest aside', async () => {
  const { world } = await pit({ groups: 2 });
  world.useColumns(OFFSETS);
  for (const group of [1, 2, 1]) world.spawn(1, { x: 420, y: 300, group });
  const force = Object.assign(new RadialForce(), { x: 400, y: 300, radius: 100 });
  applyForce(world, force, Object.assign(new SpriteRange(), { dt: 1 / 60 }));
  expect(living(world, 'vx').map((speed) => speed > 0)).toEqual([false, true, false]);
  expect(living(world, 'x').map((x) => x > 420)).toEqual([true, false, true]);
});

it('refuses bad options, and stays as it was', () => {
  const collisions = new Collisions({ restitution: 0.2 });
  expect(() => collisions.set({ restitution: 1.5 })).toThrow(/restitution .* from 0 to 1/);
  expect(() => collisions.set({ restitution: 1, groups: 256 })).toThrow(/groups .* 0 to 255/);
  expect(collisions.restitution).toBe(0.2);
  expect(collisions.options).toEqual({ restitution: 0.2 });
});
