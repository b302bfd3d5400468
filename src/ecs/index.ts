export type { EntityBuilder, EntityData } from './builder.js';
export {
  defineComponent,
  defineTag,
  defineValue,
  Persistent,
  type Component,
  type FieldOptions,
  type FieldValue,
  type NumericType,
  type Schema,
  type SchemaColumns,
  type SchemaData,
} from './component.js';
export { Ecs } from './ecs.js';
export type { Group } from './group.js';
export type { Query, QueryOptions } from './query.js';
export type { System, SystemUpdate } from './systems.js';
