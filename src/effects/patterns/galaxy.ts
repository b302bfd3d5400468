import type { Behavior } from '../behaviors/behavior.js';
import { gasClouds } from '../behaviors/gas-clouds.js';
import { starlight } from '../behaviors/starlight.js';
import type { PatternOptions } from './definition.js';
import type { PatternDefinition } from './pattern.js';
import { spiral } from './spiral.js';

/** Makes stars and clouds of sprites, as far as the options leave their size and alpha open. */
export function starsAndGas({ size, frame, alpha, shape }: PatternOptions): Behavior[] {
  const setsSize = size === undefined && !frame;
  const setsAlpha = alpha === undefined;
  const stars = starlight({ size: setsSize, alpha: setsAlpha });
  return setsSize && shape === 'glow' ? [stars, gasClouds({ faint: setsAlpha })] : [stars];
}

/** A spiral of stars, over clouds of gas if its shape is `glow`. */
export const galaxy: PatternDefinition = (region, options) => ({
  ...spiral(region, options),
  behaviors: starsAndGas(options),
});
