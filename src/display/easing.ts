import { checkChoice, TAU } from '../math/numbers.js';

type Curve = (progress: number) => number;

/** Each eases in; the other forms are made by mirroring. */
const CURVES = {
  quad: (t) => t * t,
  cubic: (t) => t * t * t,
  sine: (t) => 1 - Math.cos((t * TAU) / 4),
  expo: (t) => (2 ** (10 * t) - 1) / 1023,
  back: (t) => t * t * (2.70158 * t - 1.70158),
  elastic: (t) => CURVES.expo(t) * Math.cos(((t - 1) * TAU) / 0.3),
  bounce(t) {
    // Arcs that double in width, the last of which peaks at the end.
    const along = t * 2.75 + 0.25;
    const radius = along < 0.5 ? 0.125 : along < 1 ? 0.25 : along < 2 ? 0.5 : 1;
    return radius * radius - (along - 3 * radius) ** 2;
  },
} as Record<'quad' | 'cubic' | 'sine' | 'expo' | 'back' | 'elastic' | 'bounce', Curve>;

/** A curve by name, or a function from progress (0 to 1) to the share of the way covered. */
export type Easing = 'linear' | `${keyof typeof CURVES}-${'in' | 'out' | 'in-out'}` | Curve;

export function resolveEasing(easing: Easing = 'linear'): Curve {
  if (typeof easing === 'function') return easing;
  const curves = Object.entries(CURVES).flatMap(([name, curve]): [string, Curve][] => [
    [`${name}-in`, curve],
    [`${name}-out`, (t) => 1 - curve(1 - t)],
    [`${name}-in-out`, (t) => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2)],
  ]);
  curves.unshift(['linear', (t) => t]);
  return curves[
    checkChoice(
      'easing',
      easing,
      curves.map(([name]) => name),
    )
  ][1];
}
