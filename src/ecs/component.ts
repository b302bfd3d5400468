import { checkCount } from '../support/checks.js';

/** The constructor of any typed array. */
export type NumericType =
  | Int8ArrayConstructor
  | Uint8ArrayConstructor
  | Uint8ClampedArrayConstructor
  | Int16ArrayConstructor
  | Uint16ArrayConstructor
  | Int32ArrayConstructor
  | Uint32ArrayConstructor
  | Float32ArrayConstructor
  | Float64ArrayConstructor
  | BigInt64ArrayConstructor
  | BigUint64ArrayConstructor;

/** One number, or a vector of them. */
export type FieldValue = number | bigint | ArrayLike<number | bigint>;

/** A field with more to say than its type. */
export interface FieldOptions {
  type: NumericType;
  /** Makes it a vector of this many numbers, at `index * stride`. */
  size?: number;
  /** Numbers from one entity's vector to the next; `size` by default. */
  stride?: number;
  /** What a new component starts with; a function is called each time. 0 by default. */
  default?: FieldValue | ((entity: number) => FieldValue);
}

/** A component's fields, by name. */
export type Schema = Record<string, NumericType | FieldOptions>;

/** The typed array of each field. */
export type SchemaColumns<S extends Schema> = {
  -readonly [Name in keyof S]: S[Name] extends { type: NumericType }
    ? S[Name]['type']['prototype']
    : S[Name] extends NumericType
      ? S[Name]['prototype']
      : never;
};

/** One entity's values. */
export type SchemaData<S extends Schema> = {
  -readonly [Name in keyof S]: S[Name] extends { size: number }
    ? SchemaColumns<S>[Name][number & keyof SchemaColumns<S>[Name]][]
    : SchemaColumns<S>[Name][number & keyof SchemaColumns<S>[Name]];
};

/** @internal */
export interface Field {
  name: string;
  type: NumericType | ArrayConstructor;
  /** 0 for a scalar. */
  size: number;
  stride: number;
  initial: unknown;
}

/** A kind of data. It is only a description, so any number of worlds can share it. */
export interface Component<Data = unknown, Columns = unknown, Input = Data> {
  readonly name: string;
  /** @internal */
  readonly fields: readonly Field[];
  /** Carries the types; never set. */
  readonly types?: { data: Data; columns: Columns; input: Input };
}

const MAX_STRIDE = 1024;

/** A component of numbers, each field in a typed array of its own. */
export function defineComponent<const S extends Schema>(
  name: string,
  schema: S,
): Component<SchemaData<S>, SchemaColumns<S>, Partial<SchemaData<S>>> {
  const fields = Object.entries(schema).map(([key, field]): Field => {
    const options: FieldOptions = typeof field === 'object' ? field : { type: field };
    const { type, size = 0, stride = size || 1 } = options;
    if (!type?.BYTES_PER_ELEMENT)
      throw new TypeError(`${name}.${key} needs a type such as Float32Array`);
    checkCount(`The size of ${name}.${key}`, size, MAX_STRIDE);
    checkCount(`The stride of ${name}.${key}`, stride, MAX_STRIDE, size || 1);
    return { name: key, type, size, stride, initial: options.default ?? new type(1)[0] };
  });
  return { name, fields };
}

/** A component that holds any JavaScript value, in a column named `value`. */
export function defineValue<Value>(
  name: string,
  create?: (entity: number) => Value,
): Component<Value, { value: Value[] }> {
  return { name, fields: [{ name: 'value', type: Array, size: 0, stride: 1, initial: create }] };
}

/** @internal Whether it was made by `defineValue`. */
export function holdsValue({ fields }: Component): boolean {
  return fields[0]?.type === Array;
}

/** A component with no data. */
export function defineTag(name: string): Component<object, object, never> {
  return { name, fields: [] };
}

/** An entity with this tag moves on, with its sprite and components, to its slot's next scene. */
export const Persistent = /* @__PURE__ */ defineTag('Persistent');
