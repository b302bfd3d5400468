import { TAU } from './numbers.js';
import { checkChoice } from '../support/checks.js';

const CURVES = ['quad', 'cubic', 'sine', 'expo', 'back', 'elastic', 'bounce'] as const;
const FORMS = ['in', 'out', 'in-out'] as const;
type Curve = (typeof CURVES)[number];

/** A curve by name, or a function from progress (0 to 1) to the share of the way covered. */
export type Easing =
  | 'linear'
  | `${(typeof CURVES)[number]}-${(typeof FORMS)[number]}`
  | ((progress: number) => number);

/** Turns `share` from progress into the share of the way. In place, so that no number is boxed. */
export type Ease = (state: { share: number }) => void;

/** Makes `back` overshoot by a tenth. */
const OVERSHOOT = 1.70158;
/** The share of the time that one swing of `elastic` takes. */
const SWING = 0.3;
/** How often `expo` doubles on its way. */
const DOUBLINGS = 10;

/** Each curve as it eases in. */
const EASE_IN: Record<Curve, Ease> = {
  quad(state) {
    state.share *= state.share;
  },
  cubic(state) {
    state.share *= state.share * state.share;
  },
  sine(state) {
    state.share = 1 - Math.cos((state.share * TAU) / 4);
  },
  expo(state) {
    state.share = (2 ** (DOUBLINGS * state.share) - 1) / (2 ** DOUBLINGS - 1);
  },
  back(state) {
    state.share *= state.share * ((OVERSHOOT + 1) * state.share - OVERSHOOT);
  },
  elastic(state) {
    const swing = Math.cos(((state.share - 1) * TAU) / SWING);
    EASE_IN.expo(state);
    state.share *= swing;
  },
  bounce(state) {
    // Arcs that double in width, each from 2 to 4 radii along. The last, of radius 1, peaks at the end.
    const along = state.share * 2.75 + 0.25;
    let radius = 0.125;
    while (radius < 1 && along >= 4 * radius) radius *= 2;
    state.share = radius * radius - (along - 3 * radius) ** 2;
  },
};

export function resolveEasing(easing: Easing = 'linear'): Ease {
  if (typeof easing === 'function') {
    return (state) => {
      state.share = easing(state.share);
    };
  }
  const names = CURVES.flatMap((curve) => FORMS.map((form) => `${curve}-${form}`));
  checkChoice('easing', easing, ['linear', ...names]);
  if (easing === 'linear') return () => {};
  const dash = easing.indexOf('-');
  const easeIn = EASE_IN[easing.slice(0, dash) as Curve];
  const form = easing.slice(dash + 1);
  // Easing out is easing in, mirrored. `in-out` does each in half the time.
  const span = form === 'in-out' ? 0.5 : 1;
  return (state) => {
    const mirrored = form === 'out' || (form === 'in-out' && state.share > span);
    state.share = (mirrored ? 1 - state.share : state.share) / span;
    easeIn(state);
    state.share = mirrored ? 1 - state.share * span : state.share * span;
  };
}
