import type { PointerForce, PointerForceOptions } from '../src/effects/pointer-force.js';
import {
  areOpposed,
  POINTER_MODES,
  splitModes,
  type PointerMode,
  type PointerModes,
} from '../src/effects/pointer-modes.js';
import { loadChunk } from '../src/support/load-chunk.js';
import { number, type Attribute } from './core/attributes.js';
import { valuesOf, withAttributes } from './core/element.js';
import { PartElement } from './core/part-element.js';

const modeList: Attribute<PointerModes> = {
  kind: 'choice',
  choices: POINTER_MODES,
  fallback: 'repel',
  accepts: `one or more of ${POINTER_MODES.join(', ')}, but not both repel and attract`,
  parse(text) {
    const modes = splitModes(text.toLowerCase());
    const areKnown = modes.every((mode) => POINTER_MODES.includes(mode as PointerMode));
    if (!modes.length || !areKnown || areOpposed(modes)) return undefined;
    return modes.join(' ') as PointerModes;
  },
};

const specs = {
  /** What it does: one or more of `repel`, `attract`, `scatter`, `grab` and `grow`. */
  mode: modeList,
  /** How far it reaches, in pixels of the world. */
  radius: number(120, 0),
  /** How hard it acts, as a multiple of the usual. */
  strength: number(1, 0, 1e9, 'x %'),
};

/** Lets the pointer push, scatter, enlarge or draw lines to the sprites of its scene. */
export class VectoriumPointer extends withAttributes(PartElement<PointerForceOptions>, specs) {
  /** @internal */
  protected async create(): Promise<PointerForce> {
    const chunk = await loadChunk('forces', () => import('./chunks/forces.js'));
    return new chunk.PointerForce();
  }

  /** @internal */
  protected options(): PointerForceOptions {
    return valuesOf(this, specs);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-pointer': VectoriumPointer;
  }
}
