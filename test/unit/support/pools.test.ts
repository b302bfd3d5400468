import { beforeEach, describe, expect, it, vi } from 'vitest';
import { bufferPool, ObjectPool } from 'vectorium-engine';

describe('ObjectPool', () => {
  it('fills up front, grows when empty and reuses', () => {
    const factory = vi.fn(() => ({}));
    const pool = new ObjectPool(factory, 2);
    expect(factory).toHaveBeenCalledTimes(2);
    const items = [pool.acquire(), pool.acquire(), pool.acquire()];
    expect(new Set(items).size).toBe(3);
    pool.release(items[1]);
    expect(pool.acquire()).toBe(items[1]);
    expect(factory).toHaveBeenCalledTimes(3);
  });

  it('catches a double release and a stranger', () => {
    const pool = new ObjectPool(() => ({}));
    const item = pool.acquire();
    pool.release(item);
    expect(() => pool.release(item)).toThrow(/Already released/);
    expect(() => pool.release({})).toThrow(/Not acquired/);
    expect(pool.available).toBe(1);
  });

  it.each([-1, 1.5, NaN, Infinity, 1e9])('refuses the size %d', (size) => {
    expect(() => new ObjectPool(() => ({}), size)).toThrow(RangeError);
  });
});

describe('bufferPool', () => {
  beforeEach(() => bufferPool.clear());

  it('reuses an array of the same type and length, zeroed', () => {
    const array = bufferPool.acquireFloat32Array(100).fill(7);
    bufferPool.releaseFloat32Array(array);
    expect(bufferPool.acquireFloat32Array(99)).toHaveLength(99);
    expect(bufferPool.acquireUint16Array(100)).toBeInstanceOf(Uint16Array);
    expect(bufferPool.acquireFloat32Array(100)).toBe(array);
    expect(array).toEqual(new Float32Array(100));
    expect(bufferPool.acquireFloat32Array(100)).not.toBe(array);
  });

  it('catches misuse', () => {
    const array = bufferPool.acquireUint8Array(4);
    expect(() => bufferPool.releaseInt8Array(array as never)).toThrow(/Int8Array/);
    expect(() => bufferPool.releaseUint8Array(array.subarray(1))).toThrow(/Not acquired/);
    bufferPool.releaseUint8Array(array);
    expect(() => bufferPool.releaseUint8Array(array)).toThrow(/Already released/);
    expect(() => bufferPool.acquireUint8Array(NaN)).toThrow(RangeError);
  });

  it('keeps no more than 64 MiB waiting', () => {
    const acquireTwo = (): Uint8Array[] => [0, 1].map(() => bufferPool.acquireUint8Array(40e6));
    const first = acquireTwo();
    first.forEach(bufferPool.releaseUint8Array);
    expect(acquireTwo().filter((array) => first.includes(array)).length).toBe(1);
  });
});
