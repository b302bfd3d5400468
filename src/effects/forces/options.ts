import { checkChoice, checkRange } from '../../support/checks.js';
import { checkLength, UNLIMITED } from '../check-length.js';
import type { Emitter } from '../emitter.js';
import { OWNS } from '../keys.js';
import type { Length } from '../measures.js';
import type { ForceDefinition } from './definition.js';
import { DEFAULT_SCALE, FORCE_TYPES, MAX_STRENGTH, MIN_SCALE, type ForceType } from './types.js';

/** What a `Force` does, and where. */
export interface ForceOptions {
  /** `noise` by default; or a force of your own. */
  type?: ForceType | ForceDefinition;
  /** Pixels a second, or for `point` pixels a second squared. A negative one reverses the force. */
  strength?: number;
  /** Its centre; the world's by default. */
  x?: Length;
  y?: Length;
  /** Where it has faded to nothing; a percentage is of the world's shorter side. */
  radius?: Length;
  /** About how wide an eddy of `noise` is, in pixels; 200 by default. */
  scale?: number;
  /** Where `wind` blows, in radians clockwise from the right. */
  direction?: number;
  /** It then acts on this emitter's sprites alone. */
  emitter?: Emitter;
}

const NAMES = ['type', 'strength', 'x', 'y', 'radius', 'scale', 'direction', 'emitter'];

/** @internal Throws an error that names the first option that makes no sense. */
export function checkForceOptions(options: ForceOptions): void {
  const { type = 'noise', strength, x, y, radius, scale, direction, emitter } = options;
  for (const name of Object.keys(options)) checkChoice('option', name, NAMES);
  if (typeof type !== 'object' || !type) checkChoice('type', type, FORCE_TYPES);
  else if (!type.carry && !type.accelerate) {
    throw new TypeError('A force of your own needs a carry or an accelerate function');
  }
  checkRange('strength', strength ?? 0, -MAX_STRENGTH, MAX_STRENGTH);
  checkLength('x', x ?? 0, -UNLIMITED);
  checkLength('y', y ?? 0, -UNLIMITED);
  checkLength('radius', radius ?? 0, 0);
  checkRange('scale', scale ?? DEFAULT_SCALE, MIN_SCALE);
  checkRange('direction', direction ?? 0, -UNLIMITED);
  if (emitter && !emitter[OWNS]) throw new TypeError(`emitter must be an Emitter, not ${emitter}`);
}
