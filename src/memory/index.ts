export { bufferPool, type BufferPool } from './buffer-pool.js';
export { ObjectPool } from './object-pool.js';
