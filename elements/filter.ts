import type { Filter } from '../src/render/filters/filter.js';
import type { Scene } from '../src/scene/scene.js';
import { choice, color, flag, number, text } from './core/attributes.js';
import { ContentElement } from './core/child.js';
import { valuesOf, withAttributes, type Values } from './core/element.js';
import type { FilterBinding } from './core/filter-binding.js';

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
  resolution: number(undefined, 0.01, 4, 'x %'),
  /** The main setting of any type; for `displacement`, the greatest shift. */
  amount: number(undefined, -1e9, 1e9, 'px x % deg ° turn rad'),
  /** `blur` and `glow`: the standard deviation, as in CSS. */
  radius: number(undefined, 0, 250),
  /** `glow`: multiplies the added light. */
  strength: number(undefined, 0, 16, 'x %'),
  /** `glow`: how bright a pixel must be to glow. */
  threshold: number(undefined, 0, 1, 'x %'),
  /** Colour types: turns the hue, in degrees. */
  hue: number(undefined, -1e9, 1e9, 'deg ° turn rad'),
  /** Colour types: 0 is grey and 1 no change. */
  saturation: number(undefined, 0, 100, 'x %'),
  /** Colour types: 0 is no change and 1 grey. */
  grayscale: number(undefined, 0, 1, 'x %'),
  /** Colour types: 0 is black and 1 no change. */
  brightness: number(undefined, 0, 100, 'x %'),
  /** Colour types: 0 is flat grey and 1 no change. */
  contrast: number(undefined, 0, 100, 'x %'),
  /** Colour types: twenty numbers, as in SVG's `feColorMatrix`. */
  matrix: text(undefined),
  /** `outline`: its width. */
  width: number(undefined, 0, 32),
  /** `outline`: its colour. */
  color: color(undefined),
  /** `pixelate`: the side of a square. `displacement`: the width of the repeated map. */
  size: number(undefined, 0, 1000),
  /** `displacement` and `mask`: the URL of the image. */
  src: text(undefined),
  /** `displacement`: slides the map across. */
  offsetX: number(undefined),
  /** `displacement`: slides the map down. */
  offsetY: number(undefined),
  /** `mask`: what of the image lets the content through. */
  channel: choice(['alpha', 'luminance'], undefined),
  /** `mask`: shows the content only where the image is not. */
  invert: flag(),
  /** `tone-map`: multiplies the light. */
  exposure: number(undefined, 0, 100, 'x %'),
  /** `tone-map`: how the highlights roll off. */
  curve: choice(['aces', 'reinhard', 'linear'], undefined),
  /** `tone-map`: the power that turns a colour into light. */
  gamma: number(undefined, 0.1, 10, 'x %'),
};

/** Filters its parent: the canvas, a scene or a node. Several apply in document order. */
export class VectoriumFilter extends withAttributes(ContentElement, specs) {
  #binding: FilterBinding | undefined;

  /** Its filter, while it is mounted: at the latest once the canvas is `ready`. */
  get filter(): Filter | undefined {
    return this.#binding?.filter;
  }

  /** @internal */
  values(): Values<typeof specs> {
    return valuesOf(this, specs);
  }

  /** @internal */
  protected async apply(scene: Scene, signal: AbortSignal): Promise<void> {
    if (!this.#binding) {
      const { FilterBinding } = await import('./core/filter-binding.js');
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
