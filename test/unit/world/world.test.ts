import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Flags, World } from 'vectorium-engine';

describe('spawning', () => {
  it('fills a contiguous run from the options', () => {
    const world = new World();
    world.spawn(3);
    const first = world.spawn(50, { x: 1, vy: 2, size: 3, color: '#ff880080', shape: 'star' });
    expect([first, world.count, world.length]).toEqual([3, 53, 53]);
    for (const i of [3, 52]) {
      expect([world.x[i], world.vy[i], world.size[i], world.frame[i]]).toEqual([1, 2, 3, 3]);
      expect([...world.color.subarray(i * 4, i * 4 + 4)]).toEqual([255, 136, 0, 128]);
      expect(world.flags[i]).toBe(Flags.Active | Flags.Visible);
    }
  });

  it('keeps the columns of a stated capacity, and refuses more without a change', () => {
    const world = new World(5000);
    const { x } = world;
    world.spawn(4999);
    expect(() => world.spawn(2)).toThrow(/5001 slots.*capacity is 5000/);
    expect(() => world.reserve(5001)).toThrow(RangeError);
    expect([world.count, world.length, world.spawn(1)]).toEqual([4999, 4999, 4999]);
    expect(world.x).toBe(x);
  });

  it.each([-1, 1.5, NaN, 16_777_217, '5'])('refuses a count of %s before allocating', (count) => {
    const world = new World();
    expect(() => world.spawn(count as number)).toThrow(/count must be a whole number/);
    expect(world.capacity).toBe(0);
  });

  it('changes nothing when an option is bad', () => {
    const world = new World();
    expect(() => world.spawn(5, { color: 'rde' })).toThrow(/"rde" is not a colour/);
    expect(() => world.spawn(5, { shape: 'blob' as never })).toThrow(/blob.*square, circle/);
    expect(world.length).toBe(0);
  });

  it('keeps every value as it grows, within 48 bytes a sprite', () => {
    const world = new World();
    for (let i = 0; i < 60; i++) world.spawn(10_000, { x: i });
    expect([world.x[0], world.x[15_000], world.x[599_999]]).toEqual([0, 1, 59]);
    expect(world.x.buffer.byteLength / world.count).toBeLessThan(48);
  });
});

it('writes values and arrays to a run, without marking the columns as fetched', () => {
  const world = new World();
  world.spawn(4);
  world.write(1, 2, { x: [5, 6], vy: 10, color: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8) });
  world.write(3, 1, { color: 'red' });
  world.step(1);
  expect(world.columns.exposed).toBe(0);
  expect([...world.x.subarray(0, 4), ...world.y.subarray(0, 4)]).toEqual([
    0, 5, 6, 0, 0, 10, 10, 0,
  ]);
  expect([...world.color.subarray(4, 16)]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 255, 0, 0, 255]);
  expect(() => world.write(0, 3, { x: 9, y: [] })).toThrow(/y needs 3 values, not 0/);
  expect(world.x[0]).toBe(0);
  expect(() => world.spawn(2, { x: [1, 2] as never })).toThrow(/world.write/);
  expect(() => world.write(2, 3, { x: 1 })).toThrow(/count/);
  expect(() => world.write(0, 1, { z: 1 } as never)).toThrow(/Unknown column "z"/);
});

describe('slots and handles', () => {
  it('never lets a stale handle touch a newcomer', () => {
    const world = new World();
    const handle = world.handle(world.spawn());
    expect(world.remove(handle)).toBe(true);
    expect(world.spawn()).toBe(0);
    expect([world.indexOf(handle), world.remove(handle), world.count]).toEqual([-1, false, 1]);
    const second = world.handle(0);
    world.clear();
    world.spawn(100);
    for (const stale of [second, -1, NaN, 0.5]) expect(world.indexOf(stale)).toBe(-1);
  });

  it('removes by index or by handle, and never takes one for the other', () => {
    const world = new World();
    for (let round = 0; round < 3; round++) {
      world.spawn();
      expect([world.remove(world.pick(0, 0)), world.remove(world.pick(0, 0))]).toEqual([
        true,
        false,
      ]);
    }
    world.spawn(3);
    const handle = world.handle(2);
    expect(handle).toBeGreaterThanOrEqual(16_777_216);
    expect([world.isAlive(handle), world.handle(handle), world.indexOf(2)]).toEqual([
      true,
      handle,
      2,
    ]);
    for (const odd of [0.5, NaN, null, undefined, 3]) expect(world.remove(odd!)).toBe(false);
    expect([world.remove(2), world.spawn(), world.isAlive(handle)]).toEqual([true, 2, false]);
  });

  it('agrees with a naive model under any spawns and removals', () => {
    const step = fc.tuple(fc.boolean(), fc.nat(300), fc.oneof(fc.nat(3), fc.nat(100)));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
        const world = new World();
        const model: boolean[] = [];
        for (const [spawns, first, count] of steps) {
          if (!spawns) {
            world.removeRange(first, count);
            model.fill(false, first, first + count);
          } else if (count) {
            let expected = 0;
            while (model.slice(expected, expected + count).includes(true)) expected++;
            expect(world.spawn(count)).toBe(expected);
            for (let i = 0; i < count; i++) model[expected + i] = true;
          }
          expect(world.length).toBe(model.lastIndexOf(true) + 1);
          expect(world.count).toBe(model.filter(Boolean).length);
        }
        expect(model.map((_, i) => world.isAlive(i) && world.flags[i] === 3)).toEqual(model);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('gives back a block of any size and place, with its sprites and their handles', () => {
    const sizes = fc.tuple(fc.nat(70), fc.integer({ min: 1, max: 200 }), fc.nat(2), fc.nat(100));
    fc.assert(
      fc.property(sizes, ([before, count, after, dead]) => {
        const world = new World();
        world.spawn(before);
        const block = world.hold(count);
        world.revive(block, before, count);
        world.write(before, count, { flags: 3 });
        world.spawn(after);
        const handle = world.handle(before + count - 1);
        world.removeRange(before, Math.min(dead, count));
        world.release(block);
        const length = after ? before + count + after : before;
        expect([world.count, world.length]).toEqual([before + after, length]);
        for (let i = 0; i < before + count + after; i++) {
          const kept = i < before || i >= before + count;
          expect([world.isAlive(i), world.flags[i] > 0]).toEqual([kept, kept]);
        }
        expect([world.spawn(count), world.indexOf(handle)]).toEqual([before, -1]);
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  it('gives no one else the slots of a block', () => {
    const world = new World();
    const block = world.hold(10);
    world.revive(block, 0, 10);
    world.removeRange(2, 3);
    expect([world.spawn(), block.alive, world.count]).toEqual([10, 7, 8]);
    world.release(block);
    expect([world.count, world.spawn(10)]).toEqual([1, 0]);
  });
});

describe('finding sprites', () => {
  it('picks the topmost by its turned outline', () => {
    const world = new World();
    const square = world.spawn(1, { size: 100, rotation: Math.PI / 4 });
    const circle = world.spawn(1, { size: 40, shape: 'circle' });
    world.spawn(1, { size: 500, flags: Flags.Active });
    world.spawn(1, { x: NaN });
    expect([world.pick(0, 19), world.pick(18, 18), world.pick(69, 0)]).toEqual([
      circle,
      square,
      square,
    ]);
    expect([world.pick(45, 45), world.pick(45, 45, 15)]).toEqual([-1, square]);
  });

  it('picks the nearest within the tolerance when nothing is hit', () => {
    const world = new World();
    for (const x of [0, 10, 20]) world.spawn(1, { x, size: 2 });
    expect([0, 4, 6, 40].map((x) => world.pick(x, 0, 15))).toEqual([0, 0, 1, -1]);
  });

  it.each(['square', 'circle'] as const)(
    'measures the tolerance to a long %s in pixels',
    (shape) => {
      const world = new World();
      world.spawn(1, { size: 4, scaleX: 50, shape });
      expect([world.pick(104, 0, 5), world.pick(106, 0, 5), world.pick(120, 2, 5)]).toEqual([
        0, -1, -1,
      ]);
      expect([world.pick(0, 6, 5), world.pick(0, 8, 5)]).toEqual([0, -1]);
    },
  );

  it('picks a star by its arms', () => {
    const world = new World();
    world.spawn(1, { size: 200, shape: 'star' });
    for (let arm = 0; arm < 10; arm++) {
      const angle = (arm * Math.PI) / 5;
      expect(world.pick(70 * Math.sin(angle), -70 * Math.cos(angle))).toBe(arm % 2 ? -1 : 0);
    }
  });

  it('answers area queries as a scan does, before and after it bins', () => {
    const coordinate = fc.oneof(
      { weight: 30, arbitrary: fc.integer({ min: -300, max: 300 }) },
      fc.constantFrom(NaN, Infinity, 1e30),
    );
    const points = fc.array(fc.tuple(coordinate, coordinate), { maxLength: 300, size: 'max' });
    const areas = fc.array(
      fc.tuple(fc.integer({ min: -300, max: 300 }), fc.nat(300), fc.nat(120)),
      { minLength: 20, maxLength: 20 },
    );
    fc.assert(
      fc.property(points, areas, (points, areas) => {
        const world = new World();
        for (const [x, y] of points) world.spawn(1, { x, y });
        world.removeRange(3, 1);
        const scan = (test: (x: number, y: number) => boolean): number[] =>
          points.flatMap(([x, y], i) => (i !== 3 && test(x, y) ? [i] : []));
        const sorted = (found: number[]): number[] => found.sort((a, b) => a - b);
        for (const [cx, cy, r] of areas) {
          expect(sorted(world.queryRadius(cx, cy, r))).toEqual(
            scan((x, y) => (x - cx) ** 2 + (y - cy) ** 2 <= r * r),
          );
          expect(sorted(world.queryRect(cx, cy, r, 40))).toEqual(
            scan((x, y) => x >= cx && x <= cx + r && y >= cy && y <= cy + 40),
          );
        }
      }),
      { seed: 2, numRuns: 60 },
    );
  });

  it('follows direct writes from one step to the next', () => {
    const world = new World();
    world.spawn(100);
    const { x } = world;
    for (let i = 0; i < 20; i++) world.queryRadius(500, 0, 5);
    x[7] = 500;
    world.step(0);
    expect(world.queryRadius(500, 0, 5)).toEqual([7]);
  });
});

it.each(['x', 'y', 'vx', 'size', 'alpha', 'frame'])(
  'refuses to spawn with an array of %s',
  (name) => {
    const world = new World();
    expect(() => world.spawn(2, { x: 1, [name]: Float32Array.of(1, 2) })).toThrow(
      `${name} takes one value; for arrays, use world.write`,
    );
    expect(world.count).toBe(0);
  },
);
