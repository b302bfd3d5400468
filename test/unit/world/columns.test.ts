import { describe, expect, it } from 'vitest';
import { Bit, COLUMNS, PUBLIC_COLUMNS } from '../../../src/world/column-table.js';
import { World } from '../../../src/world/world.js';

const OPTIONAL = COLUMNS.filter(({ optional }) => optional);

describe('the table of columns', () => {
  it('fits a set of columns in a small integer', () => {
    expect(COLUMNS.length).toBeLessThanOrEqual(30);
  });

  it.each(OPTIONAL)('gives $name no memory until it is used', ({ name, bit, Type }) => {
    const world = new World();
    world.spawn(3000, { x: 7 });
    const { bytes } = world.columns;
    expect(bytes).toBe(world.capacity * 35);
    expect(world.columns[name]).toHaveLength(0);

    world.useColumns(bit);
    expect(world.columns.bytes).toBe(bytes + world.capacity * Type.BYTES_PER_ELEMENT);
    world.columns[name][2999] = 5;
    world.spawn(10_000);
    expect([world.columns[name][2999], world.x[2999]]).toEqual([5, 7]);
  });

  it.each(OPTIONAL)('brings $name into a world of fixed capacity, which stays put', ({ bit }) => {
    const world = new World(3000);
    const { x } = world;
    world.useColumns(bit);
    expect(world.columns.has(bit)).toBe(true);
    expect(world.x).toBe(x);
  });

  it.each(PUBLIC_COLUMNS.filter(({ name }) => name !== 'color'))(
    'lets spawn and write set $name, and resets it for the next sprite',
    ({ name, initial }) => {
      const world = new World();
      world.spawn(2, { [name]: 2 });
      world.write(1, 1, { [name]: [1] });
      expect([...world[name].subarray(0, 2)]).toEqual([2, 1]);
      world.clear();
      world.spawn();
      expect(world[name][0]).toBe(initial);
    },
  );

  it("gives neither a sprite nor a block a former sprite's offsets", () => {
    const world = new World();
    world.spawn(2);
    world.useColumns(Bit.offsetX);
    world.columns.offsetX.fill(9);
    world.clear();
    world.spawn();
    world.hold(1);
    expect([...world.columns.offsetX.subarray(0, 2)]).toEqual([0, 0]);
  });

  it('refuses to write a column of the engine', () => {
    const world = new World(1);
    world.spawn();
    expect(() => world.write(0, 1, { life: 1 } as object)).toThrow(/Unknown column "life"/);
  });
});
