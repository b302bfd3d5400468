import type { Pattern } from '../options.js';
import { circle } from './circle.js';
import { explosion } from './explosion.js';
import { galaxy } from './galaxy.js';
import { grid } from './grid.js';
import type { PatternDefinition } from './pattern.js';
import { random } from './random.js';
import { spiral } from './spiral.js';
import { wave } from './wave.js';

/** The patterns that need nothing loaded. */
export type PlainPattern = Exclude<Pattern, 'text' | 'image'>;

export const PATTERN_BY_NAME: Record<PlainPattern, PatternDefinition> = {
  random,
  grid,
  circle,
  spiral,
  wave,
  explosion,
  galaxy,
};
