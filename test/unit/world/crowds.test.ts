import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Flags, World, type BoundsMode } from 'vectorium-engine';

describe('depth and group', () => {
  it('take no memory until they are used, and start afresh in a freed slot', () => {
    const world = new World(100);
    world.spawn(2);
    const { bytes } = world.rawColumns;
    world.spawn(1, { depth: -2.5, group: 6 });
    expect(world.rawColumns.bytes - bytes).toBe(500);
    world.write(1, 1, { depth: [7], group: 0 });
    expect([...world.depth.subarray(0, 3)]).toEqual([0, 7, -2.5]);
    expect([...world.group.subarray(0, 3)]).toEqual([1, 0, 6]);
    world.remove(2);
    world.spawn();
    expect([world.depth[2], world.group[2]]).toEqual([0, 1]);
    expect(() => world.spawn(1, { group: 256 })).toThrow(/group must be/);
    expect(() => world.write(0, 1, { group: -1 })).toThrow(/group must be/);
  });
});

describe('a value that its column cannot hold', () => {
  it.each([
    { group: [1, 300] },
    { group: [1, 1.5] },
    { group: Int16Array.of(1, -1) },
    { frame: 65_536 },
    { frame: Uint32Array.of(1, 65_536) },
    { frame: 'star' as never },
    { size: '4px' as never },
  ])('is refused by name, and changes nothing: %o', (values) => {
    const world = new World();
    world.spawn(2);
    const name = new RegExp(`^${Object.keys(values)[0]} `);
    expect(() => world.write(0, 2, { x: 5, ...values })).toThrow(name);
    expect(() => world.transition(0, 2, { x: 5, ...values })).toThrow(name);
    world.step(1);
    expect(world.x[0]).toBe(0);
  });

  it('is refused by a spawn too, and what does fit is written', () => {
    const world = new World();
    expect(() => world.spawn(1, { group: 256 })).toThrow(/^group /);
    world.spawn(2);
    const size = BigInt64Array.of(2n, 3n) as never;
    world.write(0, 2, { frame: [1.5, 65_535], flags: [0, 255], group: [0, 255], size });
    expect([world.count, world.frame[0], world.frame[1], world.size[1]]).toEqual([2, 1, 65_535, 3]);
  });

  it('is neither a negated mask of flags nor a frame of -1', () => {
    const world = new World();
    world.spawn(2, { flags: ~Flags.Visible });
    world.write(1, 1, { flags: [~Flags.Active], frame: -1 });
    expect([world.flags[0] & 3, world.flags[1] & 3]).toEqual([Flags.Active, Flags.Visible]);
    expect(world.frame[1]).toBe(65_535);
  });
});

describe('spawnInto', () => {
  it('takes the lowest free slots, until the world is full', () => {
    const removals = fc.uniqueArray(fc.integer({ min: 0, max: 79 }), { size: 'medium' });
    fc.assert(
      fc.property(removals, fc.constantFrom(100, undefined), (removed, capacity) => {
        const world = new World(capacity);
        world.spawn(80, { x: 1 });
        for (const slot of removed) world.remove(slot);
        const out = world.spawnInto(new Uint32Array(removed.length + 20), { x: 2, group: 4 });
        const slots = Array.from({ length: 100 }, (_, slot) => slot);
        const free = slots.filter((slot) => slot >= 80 || removed.includes(slot));
        expect([...out]).toEqual(free);
        expect(slots.filter((slot) => world.x[slot] === 2)).toEqual(free);
        expect(slots.filter((slot) => world.group[slot] === 4)).toEqual(free);
        expect([world.count, world.length]).toEqual([100, 100]);
      }),
      { seed: 16, numRuns: 40 },
    );
  });

  it('serves where a run does not fit, and refuses the rest whole', () => {
    const world = new World(90);
    world.spawn(90);
    for (let slot = 0; slot < 90; slot += 3) world.remove(slot);
    expect(() => world.spawn(10)).toThrow(/30 of the world's 90 slots are free.*spawnInto/);
    expect(() => world.spawnInto(new Uint32Array(31))).toThrow(/No room/);
    for (const bad of [5, [0], new Uint16Array(1), undefined]) {
      expect(() => world.spawnInto(bad as never)).toThrow(/Uint32Array/);
    }
    expect(world.count).toBe(60);
    world.spawnInto(new Uint32Array(30));
    expect(world.count).toBe(90);
  });
});

describe('a growing world, where batches are spawned and die one by one', () => {
  /** Its greatest length in each half of the time, and the most sprites that it had. */
  function churn(spawn: (world: World, count: number) => Iterable<number>): {
    lengths: number[];
    most: number;
  } {
    const world = new World();
    const chances = fc.sample(fc.noBias(fc.nat(59)), { seed: 16, numRuns: 4999 });
    const deaths: number[][] = [];
    const lengths = [0, 0];
    let draws = 0;
    let most = 0;
    const draw = (): number => 1 + chances[draws++ % chances.length];
    for (let frame = 0; frame < 2000; frame++) {
      for (const slot of spawn(world, draw())) (deaths[frame + draw()] ??= []).push(slot);
      const half = Math.floor(frame / 1000);
      lengths[half] = Math.max(lengths[half], world.length);
      most = Math.max(most, world.count);
      for (const slot of deaths[frame] ?? []) world.remove(slot);
    }
    return { lengths, most };
  }

  it('stops growing, since spawn uses freed runs again', () => {
    const { lengths, most } = churn((world, count) => {
      const first = world.spawn(count);
      return Array.from({ length: count }, (_, i) => first + i);
    });
    expect(lengths[1]).toBeLessThan(lengths[0] * 1.1);
    expect(lengths[1]).toBeLessThan(most * 2.5);
  });

  it('never takes more slots than it has sprites, with spawnInto', () => {
    const { lengths, most } = churn((world, count) => world.spawnInto(new Uint32Array(count)));
    expect(Math.max(...lengths)).toBe(most);
  });
});

describe.each(['simd', 'plain', 'held', 'deferred'])('a scaled sprite, %s', (way) => {
  function after(seconds: number, bounds: BoundsMode): World {
    const world = Object.assign(new World(4096), { width: 200, height: 100, bounds });
    world.rawColumns.simd = way !== 'plain';
    world.spriteMover.prepareToDraw(way === 'deferred');
    world.spawn(9, { x: 150, y: 50, vx: 100, vy: -100, size: 10, scaleX: -4, scaleY: 0.5 });
    if (way === 'held') void world.scaleX;
    for (let i = 0; i < seconds * 100 - 0.5; i++) world.step(0.01);
    if (bounds !== 'remove') expect(world.spriteMover.loose.deferred).toBe(way === 'deferred');
    return world;
  }

  it('bounces when its own side touches', () => {
    expect(after(0.35, 'bounce').x[8]).toBeCloseTo(175, 2);
    expect(after(0.47, 'bounce').y[8]).toBeCloseTo(3, 2);
    expect(after(0.5, 'bounce').y[8]).toBeCloseTo(5, 2);
  });

  it('wraps and goes only once it is wholly out', () => {
    expect(after(0.69, 'wrap').x[8]).toBeCloseTo(219, 2);
    expect(after(0.72, 'wrap').x[8]).toBeCloseTo(-18, 2);
    expect([after(0.69, 'remove').count, after(0.72, 'remove').count]).toEqual([9, 0]);
  });
});
