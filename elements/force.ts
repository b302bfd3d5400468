import type { Emitter } from '../src/effects/emitter.js';
import type { Force } from '../src/effects/forces/force.js';
import type { ForceOptions } from '../src/effects/forces/options.js';
import {
  DEFAULT_SCALE,
  FORCE_TYPES,
  MAX_STRENGTH,
  MIN_SCALE,
} from '../src/effects/forces/types.js';
import { loadChunk } from '../src/support/load-chunk.js';
import { choice, length, number } from './core/attributes.js';
import { valuesOf, withAttributes } from './core/element.js';
import { PartElement } from './core/part-element.js';

const specs = {
  /** A flow field, a steady wind, a whirlpool, or a pull towards a point. */
  type: choice(FORCE_TYPES, 'noise'),
  /** Pixels a second, or for `point` pixels a second squared. A negative one reverses the force. */
  strength: number(undefined, -MAX_STRENGTH, MAX_STRENGTH),
  /** The centre, across. */
  x: length('50%'),
  /** The centre, down. */
  y: length('50%'),
  /** Where it has faded to nothing; a percentage is of the world's shorter side. */
  radius: length(undefined, 0),
  /** About how wide an eddy of `noise` is, in pixels. */
  scale: number(DEFAULT_SCALE, MIN_SCALE),
  /** Where `wind` blows, in degrees clockwise from the right. */
  direction: number(0, -1e9, 1e9, 'deg ° turn rad'),
};

/** Blows, swirls or pulls the sprites of its scene, or inside an emitter those of that alone. */
export class VectoriumForce extends withAttributes(PartElement<ForceOptions>, specs) {
  /** @internal */
  protected async create(): Promise<Force> {
    const chunk = await loadChunk('forces', () => import('./chunks/forces.js'));
    return new chunk.Force();
  }

  /** @internal */
  protected options(): ForceOptions {
    const values = valuesOf(this, specs);
    const around = this.closest('vectorium-emitter, vectorium-canvas');
    // A force only asks an emitter which sprites it owns, and the element can tell that too.
    const emitter = around?.localName === 'vectorium-emitter' ? around : undefined;
    return {
      ...values,
      direction: (values.direction * Math.PI) / 180,
      emitter: emitter as Emitter | undefined,
    };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-force': VectoriumForce;
  }
}
