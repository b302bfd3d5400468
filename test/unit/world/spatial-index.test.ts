import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Emitter, Scene, World } from 'vectorium-engine';

const sorted = (found: number[]): number[] => found.sort((a, b) => a - b);

function scan(world: World, test: (x: number, y: number) => boolean): number[] {
  const { x, y, flags, length } = world.columns;
  return Array.from({ length }, (_, i) => i).filter((i) => flags[i] && test(x[i], y[i]));
}

/** A scene with 20,000 sprites, placed by their number. */
function crowd(place = (i: number): number[] => [(i * 61.8) % 1280, (i * 0.036) % 720]): Scene {
  const scene = new Scene();
  const places = Array.from({ length: 20_000 }, (_, i) => place(i));
  scene.world.spawn(places.length);
  scene.world.write(0, places.length, { x: places.map(([x]) => x), y: places.map(([, y]) => y) });
  return scene;
}

/** How many sprites and cells a query looks at, once it has been asked often. */
function settledLooks(world: World, ask: () => void): number {
  for (let i = 0; i < 3000; i++) ask();
  return world.spatialIndex.query.looks;
}

it('agrees with a scan through any changes between queries', () => {
  const near = fc.integer({ min: -2000, max: 2000 }).map((tenths) => tenths / 10);
  const coordinate = fc.oneof(
    { weight: 20, arbitrary: near },
    { weight: 4, arbitrary: fc.constant(0) },
    fc.constantFrom(NaN, Infinity, -Infinity, 1e30, -3e9, -1e-30),
  );
  const change = fc.record({
    kind: fc.constantFrom(
      ...(['spawn', 'remove', 'write', 'hide', 'entity', 'burst', 'grow', 'step'] as const),
    ),
    slot: fc.nat(400),
    count: fc.oneof({ weight: 5, arbitrary: fc.nat(4) }, fc.nat(300)),
    x: coordinate,
    y: coordinate,
    size: fc.oneof({ weight: 5, arbitrary: fc.constant(20) }, fc.constantFrom(0, 0.1, 150, 1e10)),
  });
  const changes = fc.array(change, { minLength: 40, maxLength: 40 });
  let fromGrid = 0;
  fc.assert(
    fc.property(changes, (changes) => {
      const scene = new Scene();
      const { world } = scene;
      const entity = scene.addEntity({ x: 0, y: 0 });
      const sparks = scene.add(new Emitter({ trigger: 'click', max: 60, lifetime: 0.2, seed: 1 }));
      for (let i = 0; i < 400; i++) world.spawn(1, { x: (i % 20) * 20 - 200, y: i - 200 });
      for (const { kind, slot, count, x, y, size } of changes) {
        const first = Math.min(slot, world.length);
        const run = Math.min(count, world.length - first);
        if (kind === 'spawn') world.spawn(count, { x, y });
        else if (kind === 'remove') world.removeRange(slot, count);
        else if (kind === 'write') world.write(first, run, { x, y });
        else if (kind === 'hide') world.write(first, run, { flags: slot % 2 });
        else if (kind === 'entity') Object.assign(entity, { x, y });
        else if (kind === 'burst') sparks.burst(count, x % 200 || 0, y % 200 || 0);
        else if (kind === 'grow') world.reserve(world.capacity + count);
        else scene.update(0.1);
        for (const [cx, cy] of [
          [x, y],
          [size, 0],
          [slot - 200, slot - 200],
        ]) {
          if (!Number.isFinite(cx + cy)) continue;
          expect(sorted(world.queryRadius(cx, cy, size))).toEqual(
            scan(world, (x, y) => (x - cx) ** 2 + (y - cy) ** 2 <= size * size),
          );
          expect(sorted(world.queryRect(cx, cy, size, -30))).toEqual(
            scan(world, (x, y) => x >= cx && x <= cx + size && y <= cy && y >= cy - 30),
          );
          if (world.spatialIndex.query.looks < world.length) fromGrid++;
        }
      }
    }),
    { seed: 3, numRuns: 60 },
  );
  expect(fromGrid).toBeGreaterThan(2000);
});

it('bins once, through spawns, bursts, removals, writes, entities, growth and still frames', () => {
  const scene = crowd();
  const { world } = scene;
  const entity = scene.addEntity({ x: 0, y: 0 });
  const build = vi.spyOn(world.spatialIndex.grid, 'build');
  settledLooks(world, () => world.queryRadius(600, 300, 10));
  for (let frame = 0; frame < 3; frame++) scene.update(0.1);
  const sparks = scene.add(new Emitter({ trigger: 'click' }));
  const { capacity } = world;
  for (let i = 0; i < 200; i++) {
    const x = i * 6;
    const spawned = world.spawn(150, { x, y: -100 });
    sparks.burst(5, x, 100);
    world.remove(i);
    world.write(1000 + i, 1, { x, y: 300 });
    Object.assign(entity, { x, y: 300 });
    expect(world.queryRadius(x, -100, 10)).toContain(spawned);
    expect(world.queryRadius(x, 300, 10)).toEqual(expect.arrayContaining([1000 + i, 20_000]));
    expect(world.spatialIndex.query.looks).toBeLessThan(2000);
  }
  expect(world.capacity).toBeGreaterThan(capacity);
  expect(build).toHaveBeenCalledTimes(1);
});

describe('a search looks at few sprites', () => {
  it.each<[string, (i: number) => number[]]>([
    ['along a row', (i) => [i, 0]],
    ['down a column', (i) => [0, i]],
    ['on a diagonal', (i) => [i, -i]],
    ['beside NaN', (i) => [i % 2 ? NaN : i, 0]],
    ['beside a clump and an outlier', (i) => (i ? [500, 500] : [1e20, -1e20])],
  ])('%s', (_name, place) => {
    const { world } = crowd(place);
    expect(settledLooks(world, () => world.queryRadius(0, 0, 2))).toBeLessThan(60);
  });

  it('after the size of the areas has changed', () => {
    const { world } = crowd((i) => [(i % 141) / 1000, i / 141_000]);
    settledLooks(world, () => world.queryRadius(50, 50, 10));
    expect(settledLooks(world, () => world.queryRadius(0.05, 0.05, 0.001))).toBeLessThan(60);
  });
});

it('finds a sprite that is placed through the columns just after its spawn', () => {
  const { world } = crowd();
  settledLooks(world, () => world.queryRadius(-50, 0, 10));
  const index = world.spawn();
  world.x[index] = -50;
  expect(world.queryRadius(-50, 0, 10)).toEqual([index]);
});

it('follows flags that a script writes, from one step to the next', () => {
  const { world } = crowd();
  const index = world.spawn(1, { x: -50, flags: 0 });
  settledLooks(world, () => world.queryRadius(-50, 0, 10));
  world.flags[index] = 3;
  world.step(0);
  expect(world.queryRadius(-50, 0, 10)).toEqual([index]);
});

it('takes areas that are endless, empty or not numbers', () => {
  const { world } = crowd();
  for (let i = 0; i < 12; i++) {
    expect(world.queryRadius(0, 0, Infinity)).toHaveLength(20_000);
    expect(world.queryRect(0, 0, Infinity, Infinity)).toHaveLength(20_000);
    expect(world.queryRadius(0, 0, -5)).toEqual([]);
    expect(world.queryRadius(NaN, 0, 5)).toEqual([]);
    expect(world.queryRect(0, 0, NaN, 5)).toEqual([]);
  }
});
