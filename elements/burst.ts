import type { EmitterOptions } from '../src/effects/options.js';
import type { Point } from '../src/math/point.js';
import { loadChunk } from '../src/support/load-chunk.js';
import { prefersReducedMotion } from '../src/support/reduced-motion.js';
import { loadCover } from './chunks/load.js';

/** Where a burst starts, and the options of its emitter. The preset is `confetti` by default. */
export interface BurstOptions extends EmitterOptions {
  /** The middle of an element, the place of a pointer event, or a point in the viewport. */
  from?: Element | Event | Point | null;
}

/** Seconds for which a stream runs if it is given no `duration`, so that the promise resolves. */
const STREAM_DURATION = 1;

function pointOf(from: Element | Event | Point): Point {
  if (typeof from === 'object' && 'getBoundingClientRect' in from) {
    const { x, y, width, height } = from.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }
  const { x, y, currentTarget, target } = from as MouseEvent;
  // A click from the keyboard, like a `submit`, has no place of its own.
  if (!x && !y && target)
    return pointOf((currentTarget instanceof Element ? currentTarget : target) as Element);
  if (Number.isFinite(x) && Number.isFinite(y)) return { x, y };
  throw new TypeError(`"from" must be an element, a pointer event or { x, y }, not ${from}`);
}

/**
 * Throws particles over the whole page, and resolves when they are gone. For a user who asks for
 * reduced motion it shows nothing, and resolves at once.
 */
export async function burst({ from, ...options }: BurstOptions = {}): Promise<void> {
  // Read before anything is awaited, as the element may move or go.
  const place = from == null ? undefined : pointOf(from);
  if (prefersReducedMotion()) return;
  const [{ showOverPage }, { Emitter }] = await Promise.all([
    loadCover(),
    loadChunk('particles', () => import('./chunks/particles.js')),
  ]);
  const { preset = 'confetti', rate, duration } = options;
  const streams = rate !== undefined || duration !== undefined;
  // The call is the trigger of a single burst, which would end before any other came.
  const ending = streams
    ? { duration: duration ?? STREAM_DURATION }
    : { once: true, trigger: undefined };
  await showOverPage(new Emitter({ ...place, ...options, ...ending, preset }));
}
