import type { Links, LinksOptions } from '../src/effects/links.js';
import { loadChunk } from '../src/support/load-chunk.js';
import { color, number } from './core/attributes.js';
import { valuesOf, withAttributes } from './core/element.js';
import { PartElement } from './core/part-element.js';

const specs = {
  /** Sprites nearer than this are joined. */
  distance: number(100, 0),
  /** Without one, a line takes the colour of one of its sprites. */
  color: color(undefined),
  /** The thickness of a line, in the scene's `size-unit`. */
  width: number(1, 0),
  /** Multiplies the opacity of every line. */
  alpha: number(1, 0, 1, '%'),
};

/** Joins the sprites of its scene that are near each other with fading lines. */
export class VectoriumLinks extends withAttributes(PartElement<LinksOptions>, specs) {
  /** @internal */
  protected async create(): Promise<Links> {
    const chunk = await loadChunk('forces', () => import('./chunks/forces.js'));
    return new chunk.Links();
  }

  /** @internal */
  protected options(): LinksOptions {
    const values = valuesOf(this, specs);
    return { ...values, color: values.color && this.resolveColor(values.color) };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-links': VectoriumLinks;
  }
}
