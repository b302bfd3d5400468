import type { EmitterOptions } from '../options.js';
import { spanOf } from '../ranges.js';
import { STANDING, type Occasion } from './preset.js';

/** Fades over the last tenth of a life. */
const LATE_FADE = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0];

/**
 * What comes in over one edge and leaves by the other: over the top, unless it `rises`. It starts
 * `margin` pixels outside, or more if it is large.
 */
export function weather(
  { world, given, aimed, pictured }: Occasion,
  { margin, rises = false }: { margin: number; rises?: boolean },
): EmitterOptions {
  if (aimed)
    return { lifetime: [0.8, 1.8], alphaCurve: [1, 1, 0], direction: undefined, speed: [40, 200] };
  const { least, width } = spanOf(given.size ?? (pictured ? 40 : 0));
  const outside = Math.max(margin, (least + width) * Math.SQRT1_2);
  return {
    ...STANDING,
    pattern: 'random',
    y: Math.round(rises ? world.height + outside : -outside),
    bounds: given.lifetime === undefined ? 'remove' : 'none',
    alphaCurve: rises && given.lifetime === undefined ? undefined : LATE_FADE,
  };
}
