import { PHASES_PER_TURN, sine } from '../../world/sine.js';
import { Salt, scramble } from '../chance.js';
import type { SpriteRange } from '../sprite-range.js';
import { PACES, PHASE_SHIFT, SwingParam } from './swing-params.js';

const { fround } = Math;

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

/** Where a sprite is in its swing, from -1 to 1, before or after the step. */
export function swingOf(trait: number, params: Float32Array, when: SwingParam): number {
  const pace = (trait & (PACES - 1)) / PACES + 0.5;
  const turns = fround(
    fround(params[when] * pace) + fround(trait << PHASE_SHIFT) / PHASES_PER_TURN,
  );
  return sine(fround(turns - Math.floor(fround(turns + 0.5))));
}
