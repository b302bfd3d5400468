import { CHUNK } from '../../world/kernel-scratch.js';
import { PHASES_PER_TURN, sine } from '../../world/sine.js';
import { Salt, scramble } from '../chance.js';
import type { SpriteRange } from '../sprite-range.js';
import { PACES, PHASE_SHIFT, SwingParam } from './swing-params.js';

const { fround } = Math;
const swings: Float32Array[] = [];

/** A value for the `trait` column. */
export function traitOf(id: number, seed: number): number {
  return scramble(id, seed + Salt.Trait);
}

/** Sets the turns swung, at `rate` a second. Every pace comes round after `PACES`, so they wrap. */
export function setTurns(
  params: Float32Array,
  { time, dt }: SpriteRange,
  swing: { rate: number },
): void {
  params[SwingParam.Before] = ((time - dt) * swing.rate) % PACES;
  params[SwingParam.After] = (time * swing.rate) % PACES;
}

/**
 * Writes where each sprite of a range is in its swing, from -1 to 1, before or after the step. It
 * fills an array, since a fraction that is returned may be allocated.
 */
export function findSwings(
  { columns, from, to }: SpriteRange,
  params: Float32Array,
  when: SwingParam,
): Float32Array {
  const { trait } = columns;
  const into = (swings[when] ??= new Float32Array(CHUNK));
  for (let i = from; i < to; i++) {
    const pace = (trait[i] & (PACES - 1)) / PACES + 0.5;
    const turns = fround(
      fround(params[when] * pace) + fround(trait[i] << PHASE_SHIFT) / PHASES_PER_TURN,
    );
    into[i - from] = sine(fround(turns - Math.floor(fround(turns + 0.5))));
  }
  return into;
}
