// Stands in for src/world/transition/start.ts in dist/vectorium.js, where few pages need it.
import { loadChunk } from '../../src/support/load-chunk.js';
import type { startTransition as Start } from '../../src/world/transition/transitions.js';

let start: typeof Start | undefined;

/** @internal */
export const startTransition: typeof Start = (...call) =>
  start?.(...call) ??
  loadChunk('transition', () => import('../../src/world/transition/transitions.js')).then(
    (part) => {
      start = part.startTransition;
      return start(...call);
    },
  );
