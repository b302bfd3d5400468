import { choice, color, flag, number, text } from './core/attributes.js';

// The filters check the ranges themselves.
const pixels = number(undefined);
const factor = number(undefined, 0, 1e9, 'x %');
const anyNumber = number(undefined, -1e9, 1e9, 'px x % deg ° turn rad');

export const filterSpecs = {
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
