import { POINTER_MODES } from '../src/effects/options.js';
import type { PointerForce, PointerForceOptions } from '../src/effects/pointer-force.js';
import { loadChunk } from '../src/support/load-chunk.js';
import { choice, number } from './core/attributes.js';
import { valuesOf, withAttributes } from './core/element.js';
import { PartElement } from './core/part-element.js';

const specs = {
  /** Which way it pushes. */
  mode: choice(POINTER_MODES, 'repel'),
  /** How far it reaches, in pixels of the world. */
  radius: number(120, 0),
  /** How hard it acts, as a multiple of the usual. */
  strength: number(1, 0, 1e9, 'x %'),
};

/** Makes the pointer repel or attract the sprites of its scene. */
export class VectoriumPointer extends withAttributes(PartElement<PointerForceOptions>, specs) {
  /** @internal */
  protected async create(): Promise<PointerForce> {
    const chunk = await loadChunk('particles', () => import('./chunks/particles.js'));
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
