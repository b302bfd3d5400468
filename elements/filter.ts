import type { Filter } from '../src/filters/filter.js';
import type { Scene } from '../src/scene/scene.js';
import { choice, color, flag, number, text } from './core/attributes.js';
import { ContentElement } from './core/child.js';
import { withAttributes, type Values } from './core/element.js';
import type { FilterBinding } from './bindings/filter-binding.js';

// The filters check the ranges themselves.
const pixels = number(undefined);
const factor = number(undefined, 0, 1e9, 'x %');
const anyNumber = number(undefined, -1e9, 1e9, 'px x % deg ° turn rad');

const specs = {
  /** Which filter it is. */
  type: choice(
    [
      'blur',
      'glow',
      'color-matrix',
      'grayscale',
      'hue',
      'saturation',
      'brightness',
      'contrast',
      'outline',
      'displacement',
      'pixelate',
      'tone-map',
      'mask',
    ],
    undefined,
  ),
  /** Turns it off, at no cost. */
  disabled: flag(),
  /** Runs even at the `potato` quality level, as a mask always does. */
  essential: flag(),
  /** Scales the number of pixels that it works on, each way. */
  resolution: factor,
  /** The main setting of any type; for `displacement`, the greatest shift. */
  amount: anyNumber,
  /** `blur` and `glow`: the standard deviation, as in CSS. */
  radius: pixels,
  /** `glow`: multiplies the added light. */
  strength: factor,
  /** `glow`: how bright a pixel must be to glow. */
  threshold: factor,
  /** Colour types: turns the hue, in degrees. */
  hue: anyNumber,
  /** Colour types: 0 is grey and 1 no change. */
  saturation: factor,
  /** Colour types: 0 is no change and 1 grey. */
  grayscale: factor,
  /** Colour types: 0 is black and 1 no change. */
  brightness: factor,
  /** Colour types: 0 is flat grey and 1 no change. */
  contrast: factor,
  /** Colour types: twenty numbers, as in SVG's `feColorMatrix`. */
  matrix: text(undefined),
  /** `outline`: its width. */
  width: pixels,
  /** `outline`: its colour. */
  color: color(undefined),
  /** `pixelate`: the side of a square. `displacement`: the width of the repeated map. */
  size: pixels,
  /** `displacement` and `mask`: the URL of the image. */
  src: text(undefined),
  /** `displacement`: slides the map across. */
  offsetX: pixels,
  /** `displacement`: slides the map down. */
  offsetY: pixels,
  /** `mask`: what of the image lets the content through. */
  channel: choice(['alpha', 'luminance'], undefined),
  /** `mask`: shows the content only where the image is not. */
  invert: flag(),
  /** `tone-map`: multiplies the light. */
  exposure: factor,
  /** `tone-map`: how the highlights roll off. */
  curve: choice(['aces', 'reinhard', 'linear'], undefined),
  /** `tone-map`: the power that turns a colour into light. */
  gamma: factor,
};

/** @internal */
export type FilterValues = Values<typeof specs>;

/** Filters its parent: the canvas, a scene or a node. Several apply in document order. */
export class VectoriumFilter extends withAttributes(ContentElement, specs) {
  #binding: FilterBinding | undefined;

  /** Its filter, while it is mounted: at the latest once the canvas is `ready`. */
  get filter(): Filter | undefined {
    return this.#binding?.filter;
  }

  /** @internal */
  protected async apply(scene: Scene, signal: AbortSignal): Promise<void> {
    if (!this.#binding) {
      const { FilterBinding } = await import('./bindings/filter-binding.js');
      this.#binding ??= new FilterBinding(this);
    }
    if (!signal.aborted) return this.#binding.update(scene, signal);
  }

  /** @internal */
  protected unmount(): void {
    this.#binding?.leave();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-filter': VectoriumFilter;
  }
}
