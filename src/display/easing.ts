import { TAU } from '../math/numbers.js';
import { checkChoice } from '../support/checks.js';

const CURVES = ['quad', 'cubic', 'sine', 'expo', 'back', 'elastic', 'bounce'] as const;
const FORMS = ['in', 'out', 'in-out'] as const;

/** A curve by name, or a function from progress (0 to 1) to the share of the way covered. */
export type Easing =
  | 'linear'
  | `${(typeof CURVES)[number]}-${(typeof FORMS)[number]}`
  | ((progress: number) => number);

/** Turns `share` from progress into the share of the way. In place, so that no number is boxed. */
export type Ease = (state: { share: number }) => void;

export function resolveEasing(easing: Easing = 'linear'): Ease {
  if (typeof easing === 'function') return (state) => void (state.share = easing(state.share));
  const names = CURVES.flatMap((curve) => FORMS.map((form) => `${curve}-${form}`));
  const index = checkChoice('easing', easing, ['linear', ...names]) - 1;
  const curve = CURVES[Math.floor(index / 3)];
  const form = FORMS[index % 3];
  return (state) => {
    // Each curve eases in; the other forms are made by mirroring.
    const span = form === 'in-out' ? 0.5 : 1;
    const mirrored = form === 'out' || (span < 1 && state.share > span);
    let t = (mirrored ? 1 - state.share : state.share) / span;
    if (curve === 'quad') t *= t;
    if (curve === 'cubic') t *= t * t;
    if (curve === 'sine') t = 1 - Math.cos((t * TAU) / 4);
    if (curve === 'expo') t = (2 ** (10 * t) - 1) / 1023;
    if (curve === 'back') t *= t * (2.70158 * t - 1.70158);
    if (curve === 'elastic') t = ((2 ** (10 * t) - 1) / 1023) * Math.cos(((t - 1) * TAU) / 0.3);
    if (curve === 'bounce') {
      // Arcs that double in width, the last of which peaks at the end.
      const along = t * 2.75 + 0.25;
      const radius = along < 0.5 ? 0.125 : along < 1 ? 0.25 : along < 2 ? 0.5 : 1;
      t = radius * radius - (along - 3 * radius) ** 2;
    }
    state.share = mirrored ? 1 - t * span : t * span;
  };
}
