// Code that an element fetches when it is first mounted.
import { loadChunk } from '../../src/support/load-chunk.js';

/** @internal */
export type TreeChunk = typeof import('./tree.js');

/** @internal */
export function loadTree(): Promise<TreeChunk> {
  return loadChunk('tree', () => import('./tree.js'));
}

/** @internal */
export function loadCamera(): Promise<typeof import('./camera.js')> {
  return loadChunk('camera', () => import('./camera.js'));
}

/** @internal */
export function loadCover(): Promise<typeof import('./cover.js')> {
  return loadChunk('cover', () => import('./cover.js'));
}
