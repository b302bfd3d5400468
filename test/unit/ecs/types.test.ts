// The assertions on types are checked by `tsc -p test`.
import { expect, expectTypeOf, it } from 'vitest';
import { defineComponent } from 'vectorium-engine';
import { Health, Items, setUp } from './support.js';

it('infers columns and data from the schema', () => {
  const Body = defineComponent('Body', { at: { type: Float64Array, size: 2 }, id: BigInt64Array });
  const { ecs } = setUp();
  const entity = ecs.create();
  expectTypeOf(ecs.columns(Body).at).toExtend<Float64Array>();
  expectTypeOf(ecs.get(entity, Body)).toEqualTypeOf<{ at: number[]; id: bigint } | undefined>();
  expectTypeOf(ecs.get(entity, Items)).toEqualTypeOf<string[] | undefined>();
  // @ts-expect-error -- no such field
  expect(() => ecs.add(entity, Health, { mana: 1 })).toThrow(/no field "mana"/);
});
