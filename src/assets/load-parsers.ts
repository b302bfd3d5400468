import { loadChunk } from '../support/load-chunk.js';

export function loadParsers(): Promise<typeof import('./parsers.js')> {
  return loadChunk('parsers', () => import('./parsers.js'));
}
