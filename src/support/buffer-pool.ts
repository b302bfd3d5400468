import { markReleased } from './object-pool.js';

interface ArrayTypes {
  Float32Array: Float32Array;
  Float64Array: Float64Array;
  Int8Array: Int8Array;
  Int16Array: Int16Array;
  Int32Array: Int32Array;
  Uint8Array: Uint8Array;
  Uint8ClampedArray: Uint8ClampedArray;
  Uint16Array: Uint16Array;
  Uint32Array: Uint32Array;
}

type TypedArray = ArrayTypes[keyof ArrayTypes];

/** `acquire…(length)` gives a zeroed array of just that length, and `release…` takes it back. */
export type BufferPool = {
  [Name in keyof ArrayTypes as `acquire${Name}`]: (length: number) => ArrayTypes[Name];
} & {
  [Name in keyof ArrayTypes as `release${Name}`]: (array: ArrayTypes[Name]) => void;
} & {
  /** Leaves every waiting array to the garbage collector. */
  clear(): void;
};

/** The waiting arrays of one type and length. */
interface Shelf {
  arrays: (TypedArray | undefined)[];
  count: number;
}

const MOST_IDLE_BYTES = 67_108_864;
const MOST_LENGTHS = 1024;
/** About what an array costs beside its items, so that tiny ones count against the limit too. */
const OVERHEAD = 512;

function createBufferPool(): BufferPool {
  const inUse = new WeakMap<TypedArray, boolean>();
  const shelves: Map<number, Shelf>[] = [];
  let idleBytes = 0;
  const clear = (): void => {
    for (const byLength of shelves) byLength.clear();
    idleBytes = 0;
  };
  const pool: Record<string, unknown> = { clear };

  for (const Type of [
    Float32Array,
    Float64Array,
    Int8Array,
    Int16Array,
    Int32Array,
    Uint8Array,
    Uint8ClampedArray,
    Uint16Array,
    Uint32Array,
  ]) {
    const byLength = new Map<number, Shelf>();
    shelves.push(byLength);

    pool[`acquire${Type.name}`] = (length: number): TypedArray => {
      if (!Number.isInteger(length) || length < 0) {
        throw new RangeError(`An array's length is a whole number from 0, not ${length}`);
      }
      const shelf = byLength.get(length);
      let array: TypedArray;
      if (shelf?.count) {
        array = (shelf.arrays[--shelf.count] as TypedArray).fill(0);
        shelf.arrays[shelf.count] = undefined;
        idleBytes -= array.byteLength + OVERHEAD;
      } else array = new Type(length);
      inUse.set(array, true);
      return array;
    };

    pool[`release${Type.name}`] = (array: TypedArray): void => {
      if (!(array instanceof Type)) throw new TypeError(`Not a ${Type.name}`);
      markReleased(inUse, array);
      const bytes = array.byteLength + OVERHEAD;
      // An array whose buffer was transferred has no length left, and is of no use.
      if (!array.length || bytes > MOST_IDLE_BYTES) return;
      if (idleBytes + bytes > MOST_IDLE_BYTES || byLength.size > MOST_LENGTHS) clear();
      let shelf = byLength.get(array.length);
      if (!shelf) byLength.set(array.length, (shelf = { arrays: [], count: 0 }));
      shelf.arrays[shelf.count++] = array;
      idleBytes += bytes;
    };
  }
  return pool as BufferPool;
}

/** Reuses typed arrays. It keeps at most 64 MiB of them waiting. */
export const bufferPool: BufferPool = /* @__PURE__ */ createBufferPool();
