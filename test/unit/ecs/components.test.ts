import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineComponent, defineTag, defineValue, Flags } from 'vectorium-engine';
import { Enemy, Health, Items, setUp } from './support.js';

describe('components', () => {
  it('lay out scalars, strided vectors and 64-bit numbers, with their defaults', () => {
    const Body = defineComponent('Body', {
      at: { type: Float64Array, size: 3, stride: 4, default: 7 },
      serial: { type: Int16Array, default: (entity) => entity * 10 },
      id: BigUint64Array,
    });
    const { ecs } = setUp();
    const body = ecs.columns(Body);
    ecs.add(ecs.create(), Body);
    ecs.add(ecs.create(), Body, { at: [1, 2, 3], id: 2n ** 60n });
    ecs.world.spawn(5000);
    expect([...body.at.subarray(0, 8)]).toEqual([7, 7, 7, 0, 1, 2, 3, 0]);
    expect(ecs.get(1, Body)).toEqual({ at: [1, 2, 3], serial: 10, id: 2n ** 60n });
  });

  it('go on any sprite, start afresh in a reused slot, and let go of their values', () => {
    const { ecs } = setUp();
    const sprite = ecs.world.spawn();
    ecs.add(sprite, Health, { points: 5 });
    ecs.add(sprite, Health, { armour: 2 });
    ecs.add(sprite, Items, ['key']);
    expect(ecs.get(sprite, Health)).toEqual({ points: 5, armour: 2 });
    ecs.world.clear();
    const next = ecs.create();
    expect([next, ecs.has(next, Health), ecs.columns(Items).value[next]]).toEqual([
      sprite,
      false,
      undefined,
    ]);
    ecs.add(next, Health);
    expect([ecs.get(next, Health), ecs.world.flags[next]]).toEqual([
      { points: 100, armour: 0 },
      Flags.Active,
    ]);
  });

  it('come from a builder or from JSON, with names', () => {
    const { ecs } = setUp();
    const boss = ecs
      .build()
      .withSprite({ x: 4 })
      .withName('boss')
      .with(Health, { armour: 9 })
      .with(Enemy)
      .create();
    ecs.register(Items);
    const json =
      '{"name":"twin","sprite":{"x":4},"components":{"Health":{"armour":9},"Enemy":true,"Items":["a"]}}';
    const twin = ecs.createFrom(JSON.parse(json));
    expect([ecs.get(twin, Health), ecs.world.x[twin], ecs.get(twin, Items)]).toEqual([
      ecs.get(boss, Health),
      4,
      ['a'],
    ]);
    expect(() => ecs.createFrom(JSON.parse(json))).toThrow(/already named "twin"/);
    expect(() => ecs.createFrom({ components: { Helth: {} } })).toThrow(
      /"Helth".*Health, Enemy, Items/,
    );
    ecs.destroy(boss);
    expect([ecs.find('boss'), ecs.find('twin'), ecs.nameOf(twin), ecs.world.count]).toEqual([
      -1,
      twin,
      'twin',
      1,
    ]);
  });

  it('name the mistake in development', () => {
    const { ecs } = setUp();
    const entity = ecs.create();
    expect(() => ecs.add(7, Health)).toThrow(/add Health to entity 7: it is not alive/);
    expect(() => ecs.add(entity, Health, { pionts: 1 } as never)).toThrow(
      /no field "pionts".*points, armour/,
    );
    expect(() => ecs.add(entity, Health, { points: '1' } as never)).toThrow(
      /Health.points takes a number/,
    );
    expect(() => ecs.query([Health] as never)).toThrow(/all, any, none/);
    expect(() => defineComponent('Bad', { x: 'f32' as never })).toThrow(/Bad.x needs a type/);
  });
});

describe('queries', () => {
  it('hear of an exit while the data is there, and of a newcomer in the same slot', () => {
    const { ecs } = setUp();
    const query = ecs.query({ all: [Items], none: [Enemy] });
    const log: string[] = [];
    query.onEnter((entity) => log.push(`+${ecs.columns(Items).value[entity]}`));
    query.onExit((entity) => log.push(`-${ecs.columns(Items).value[entity]}`));
    ecs.destroy(ecs.build().with(Items, ['a']).create());
    const entity = ecs.build().with(Items, ['b']).create();
    ecs.add(entity, Enemy);
    ecs.remove(entity, Enemy);
    ecs.remove(entity, Items);
    expect(log.join(' ')).toBe('+a -a +b -b +b -b');
  });

  it('hold still while a system adds and removes', () => {
    const { ecs, engine, errors } = setUp();
    const enemy = ecs.build().with(Enemy);
    for (let i = 0; i < 100; i++) enemy.create();
    const query = ecs.query({ all: [Enemy] });
    const seen: number[] = [];
    ecs.addSystem(() => {
      for (let i = 0; i < query.count; i++) {
        seen.push(query.entities[i]);
        ecs.remove(query.entities[i], Enemy);
        if (i % 2) enemy.create();
      }
    });
    engine.step();
    expect([seen, query.count, errors]).toEqual([[...Array(100).keys()], 50, []]);
    expect(query.entities).toBe(query.entities);
  });

  it('and a group agree with a naive model under any changes', () => {
    const A = defineComponent('A', { n: { type: Int32Array, size: 2 } });
    const B = defineValue<number>('B');
    const tags = Array.from({ length: 40 }, (_, i) => defineTag(`T${i}`));
    const kinds = [A, B, tags[0], tags[29], tags[39]];
    const change = fc.tuple(
      fc.constantFrom('add', 'add', 'add', 'remove', 'create', 'destroy', 'check'),
      fc.nat(7),
      fc.nat(4),
    );
    fc.assert(
      fc.property(fc.array(change, { maxLength: 150, size: 'max' }), (changes) => {
        const { ecs } = setUp();
        const group = ecs.group([A, B], { capacity: 1 });
        ecs.register(...tags);
        const query = ecs.query({ all: [A], any: [kinds[2], kinds[3]], none: [kinds[4]] });
        const heard = new Set<number>();
        query.onEnter((entity) => heard.add(entity));
        query.onExit((entity) => heard.delete(entity));
        const model = new Map<number, Map<number, number>>();
        const where = (test: (has: Map<number, number>) => boolean): number[] =>
          [...model].flatMap(([entity, has]) => (test(has) ? [entity] : [])).sort();

        [...changes, ['check', 0, 0] as const].forEach(([action, entity, kind], n) => {
          if (action === 'create') model.set(ecs.create(), new Map());
          else if (action === 'destroy') expect(ecs.destroy(entity)).toBe(model.delete(entity));
          else if (action === 'remove')
            expect(ecs.remove(entity, kinds[kind])).toBe(!!model.get(entity)?.delete(kind));
          else if (action === 'add' && model.get(entity)?.set(kind, n))
            ecs.add(entity, kinds[kind] as never, [{ n: [n, -n - 1] }, n][kind]);
          else if (action === 'check') {
            const expected = where(
              (has) => has.has(0) && (has.has(2) || has.has(3)) && !has.has(4),
            );
            expect([[...query.entities].sort(), [...heard].sort()]).toEqual([expected, expected]);
            expect([...group.entities].sort()).toEqual(where((has) => has.has(0) && has.has(1)));
            for (const one of [query, group]) expect(one.indices).toEqual([...one.entities]);
            group.forEach((member, row) => {
              expect(group.columns(A).n[row * 2 + 1]).toBe(-model.get(member)!.get(0)! - 1);
              expect(group.columns(B).value[row]).toBe(model.get(member)!.get(1));
            });
            for (const [one, has] of model) expect(ecs.get(one, B)).toBe(has.get(1));
          }
        });
      }),
      { seed: 4, numRuns: 120 },
    );
  });

  it('take room in a group only for its members', () => {
    const { ecs } = setUp();
    const group = ecs.group([Health]);
    ecs.add(ecs.world.spawn(100_000) + 99_999, Health);
    expect([[...group.entities], group.columns(Health).points.length]).toEqual([[99_999], 64]);
    expect(() => ecs.columns(Health)).toThrow(/group owns Health/);
    expect(() => ecs.group([Health, Enemy])).toThrow(/Health is already in use/);
  });
});

it('takes a handle for an entity, and never for the next one in its slot', () => {
  const { ecs } = setUp();
  const handle = ecs.world.handle(ecs.create());
  ecs.add(handle, Health, { points: 5 });
  ecs.setName(handle, 'hero');
  expect([ecs.get(handle, Health)?.points, ecs.nameOf(handle)]).toEqual([5, 'hero']);
  expect([ecs.remove(handle, Health), ecs.destroy(handle)]).toEqual([true, true]);
  ecs.add(ecs.create(), Health);
  expect([ecs.has(handle, Health), ecs.destroy(handle), ecs.world.count]).toEqual([
    false,
    false,
    1,
  ]);
});

it('keeps the plain list of a query still during a system, and in one array', () => {
  const { ecs, engine } = setUp();
  const query = ecs.query({ all: [Health] });
  for (let i = 0; i < 3; i++) ecs.add(ecs.create(), Health);
  const { indices } = query;
  const seen: number[][] = [];
  ecs.addSystem(() => {
    ecs.destroy(0);
    seen.push([...query.indices]);
  });
  ecs.addSystem(() => seen.push([...query.indices].sort()));
  engine.step();
  expect(seen.map(String)).toEqual(['0,1,2', '1,2']);
  expect(query.indices).toBe(indices);
});
