// Stands in for src/input/load-dom.ts in dist/vectorium.js, where most backdrops need no input.
import type { DomInput } from '../../src/input/load-dom.js';
import { loadChunk } from '../../src/support/load-chunk.js';

let dom: DomInput | undefined;

/** @internal */
export function domInput(): DomInput | undefined {
  return dom;
}

/** @internal */
export async function loadDomInput(): Promise<void> {
  dom = await loadChunk('input', () => import('../../src/input/dom.js'));
}
