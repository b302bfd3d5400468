// dist/vectorium.global.js: everything, as `window.VectoriumEngine`.
export * from '../src/index.js';
export * from './index.js';
