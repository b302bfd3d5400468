import { describe, expect, it } from 'vitest';
import { World } from '../../../src/index.js';
import { slotsInOrder } from '../../../src/world/order-list.js';
import { liesAbove } from '../../../src/world/order.js';

function seeded(seed: number): () => number {
  return () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
}

function listed(world: World, order: 'y' | 'depth'): number[] {
  const { slots, count } = slotsInOrder(world.rawColumns, order);
  return [...slots.subarray(0, count)];
}

const ODD = [NaN, 0, -0, Infinity, -Infinity, 1e-45, -1e-45, 3e38, -3e38, 1, 1 + 2 ** -23, -1];
const SPREADS: Record<string, (random: () => number) => number> = {
  fractions: (random) => (random() - 0.3) * 1000,
  layers: (random) => Math.floor(random() * 7) - 3,
  magnitudes: (random) => (random() - 0.5) * 10 ** (random() * 60 - 30),
  'odd values': (random) => ODD[Math.floor(random() * ODD.length)],
  'one value': () => 5,
};

describe('the draw order', () => {
  it.each(Object.keys(SPREADS))('is that of `liesAbove`, for %s', (name) => {
    const random = seeded(7);
    const world = new World();
    for (const added of [1, 2, 300, 5000]) {
      world.spawn(added);
      for (let i = 0; i < added / 3 - 1; i++) world.remove(Math.floor(random() * world.length));
      for (const order of ['y', 'depth'] as const) {
        const values = Array.from({ length: world.length }, () => SPREADS[name](random));
        world[order].set(values);
        const wanted = [...values.keys()]
          .filter((slot) => world.isAlive(slot))
          .sort((a, b) => (liesAbove(world.rawColumns, order, a, b) ? 1 : -1));
        expect(listed(world, order)).toEqual(wanted);
      }
    }
  });

  it('puts the greater on top, equals by slot, and NaN at 0', () => {
    const world = new World();
    world.spawn(6);
    world.depth.set([2, 0, NaN, -1, -0, 2]);
    expect(listed(world, 'depth')).toEqual([3, 1, 2, 4, 0, 5]);
  });

  it('is worked out again only after a change that bears on it', () => {
    const world = new World();
    world.spawn(3, { depth: 1, vy: 5 });
    const { version } = slotsInOrder(world.rawColumns, 'depth');
    world.step(1);
    world.write(0, 3, { size: 9 });
    expect(slotsInOrder(world.rawColumns, 'depth').version).toBe(version);
    world.write(0, 1, { depth: 2 });
    expect(listed(world, 'depth')).toEqual([1, 2, 0]);
    world.remove(1);
    expect(listed(world, 'depth')).toEqual([2, 0]);
    world.spawn(1);
    expect(listed(world, 'depth')).toEqual([1, 2, 0]);
  });

  it('is refused if it is unknown', () => {
    const world = new World();
    expect(() => (world.order = 'z' as 'y')).toThrow(/order.*slot, y, depth/);
    expect(world.order).toBe('slot');
  });
});
