import { clamp } from '../math/numbers.js';
import { checkRange } from '../support/checks.js';
import type { Texture } from '../world/texture.js';
import { builtInShader, floats } from './built-in-shader.js';
import { Filter, HUGE, type FilterOptions } from './filter.js';
import type { FilterContext, FilterPass } from './pass.js';
import colorMatrixShader from './shaders/color-matrix.frag.glsl';
import toneMapShader from './shaders/tone-map.frag.glsl';

// The weights of CSS's `saturate()` and `hue-rotate()`.
const LUMA = [0.213, 0.715, 0.072];
const HUE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];
const CURVES = ['aces', 'reinhard', 'linear'] as const;
type Curve = (typeof CURVES)[number];

// A colour matrix has a row for each channel, and a column for each and for the offset.
const COLOR_CHANNELS = 3;
const ALPHA = 3;
const OFFSET = 4;
const COLUMNS = 5;
const IDENTITY = [1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0];

/** `weights` lies column by column, as GL has it. */
type MatrixUniforms = { weights: Float32Array; offset: Float32Array };

const MATRIX: FilterPass<MatrixUniforms> = {
  fragment: /* @__PURE__ */ builtInShader(colorMatrixShader),
  software(output, input, width, height, { weights, offset }) {
    // Neighbours are mostly alike, so the result for the last pixel is kept.
    let last = ~input[0];
    let result = 0;
    for (let at = 0; at < width * height; at++) {
      const pixel = input[at];
      if (pixel !== last) {
        last = pixel;
        const unit = 1 / (pixel >>> 24 || 1);
        const r = (pixel & 255) * unit;
        const g = ((pixel >> 8) & 255) * unit;
        const b = ((pixel >> 16) & 255) * unit;
        const a = (pixel >>> 24) / 255;
        // Alpha comes first, since it multiplies the others.
        let scale = 255;
        for (let row = ALPHA; row >= 0; row--) {
          const sum =
            weights[row] * r + weights[row + 4] * g + weights[row + 8] * b + weights[row + 12] * a;
          const value = clamp(sum + offset[row], 0, 1) * scale;
          if (row === ALPHA) scale = value;
          result = (result << 8) | (value + 0.5);
        }
      }
      output[at] = result;
    }
  },
};

type ToneUniforms = { exposure: Float32Array; gamma: Float32Array };

/** The tone curve, by straight value, in 65536ths. */
const tones = /* @__PURE__ */ new Int32Array(256);

/** The twin of tone-map.frag.glsl. */
function fillTones(curve: Curve, { exposure, gamma }: ToneUniforms): void {
  for (let i = 0; i < tones.length; i++) {
    let light = (i / 255) ** gamma[0] * exposure[0];
    if (curve === 'aces') {
      light = (light * (2.51 * light + 0.03)) / (light * (2.43 * light + 0.59) + 0.14);
    } else if (curve === 'reinhard') light /= light + 1;
    tones[i] = Math.min(light, 1) ** (1 / gamma[0]) * 65536;
  }
}

function applyTones(output: Int32Array, input: Int32Array, count: number): void {
  for (let at = 0; at < count; at++) {
    const pixel = input[at];
    const alpha = pixel >>> 24;
    if (!alpha) continue;
    const unit = 255 / alpha;
    let result = alpha;
    for (let shift = 16; shift >= 0; shift -= 8) {
      const straight = Math.min((((pixel >> shift) & 255) * unit + 0.5) | 0, 255);
      result = (result << 8) | ((tones[straight] * alpha + 32768) >> 16);
    }
    output[at] = result;
  }
}

function tonePass(curve: Curve): FilterPass<ToneUniforms> {
  return {
    fragment: builtInShader(toneMapShader, { [`CURVE_${curve.toUpperCase()}`]: true }),
    software(output, input, width, height, uniforms) {
      fillTones(curve, uniforms);
      applyTones(output, input, width * height);
    },
  };
}

const TONE_PASSES = /* @__PURE__ */ CURVES.map(tonePass);

function checkMatrix(matrix: ArrayLike<number>): void {
  if (matrix.length !== 20) throw new RangeError(`matrix needs 20 numbers, not ${matrix.length}`);
  Array.from(matrix, (value) => checkRange('A value of matrix', value, -1e6, 1e6));
}

/** Recolours by arithmetic. The settings act in the order below, as their CSS namesakes do. */
export class ColorMatrixFilter extends Filter {
  /** Turns the hue, in radians. */
  declare hue: number;
  /** 0 is grey and 1, the default, no change. */
  declare saturation: number;
  /** From 0, the default, to 1 for no colour at all. */
  declare grayscale: number;
  /** 0 is black and 1, the default, no change. */
  declare brightness: number;
  /** 0 is flat grey and 1, the default, no change. */
  declare contrast: number;
  /** Four rows of five, as in SVG: each channel from red, green, blue, alpha and 1. */
  declare matrix: ArrayLike<number> | undefined;
  readonly #uniforms: MatrixUniforms = { weights: floats(16), offset: floats(4) };
  /** The settings before `matrix`, as three rows of three. */
  readonly #adjustment = new Float64Array(9);

  constructor(options?: FilterOptions<ColorMatrixFilter>) {
    super(options);
    this.define(options, {
      hue: { initial: 0, min: -HUGE },
      saturation: { initial: 1, min: 0, max: 100 },
      grayscale: { initial: 0, min: 0, max: 1 },
      brightness: { initial: 1, min: 0, max: 100 },
      contrast: { initial: 1, min: 0, max: 100 },
      matrix: { initial: undefined, check: checkMatrix },
    });
  }

  /** @internal */
  override isNeutral(): boolean {
    const unscaled = this.saturation === 1 && this.brightness === 1 && this.contrast === 1;
    return unscaled && !(this.hue || this.grayscale || this.matrix);
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const { weights, offset } = this.#uniforms;
    const matrix = this.matrix ?? IDENTITY;
    const adjustment = this.#adjust();
    const lift = (1 - this.contrast) / 2;
    // The product of `matrix` and the adjustment, which leaves alpha alone.
    for (let row = 0; row <= ALPHA; row++) {
      const first = row * COLUMNS;
      for (let column = 0; column < COLOR_CHANNELS; column++) {
        let sum = 0;
        for (let k = 0; k < COLOR_CHANNELS; k++) {
          sum += matrix[first + k] * adjustment[k * COLOR_CHANNELS + column];
        }
        weights[column * 4 + row] = sum;
      }
      weights[ALPHA * 4 + row] = matrix[first + ALPHA];
      let shift = matrix[first + OFFSET];
      for (let k = 0; k < COLOR_CHANNELS; k++) shift += matrix[first + k] * lift;
      offset[row] = shift;
    }
    return context.run(MATRIX, input, this.#uniforms);
  }

  #adjust(): Float64Array {
    const saturation = this.saturation * (1 - this.grayscale);
    const cos = Math.cos(this.hue) * saturation;
    const sin = Math.sin(this.hue) * saturation;
    const gain = this.brightness * this.contrast;
    for (let row = 0; row < COLOR_CHANNELS; row++) {
      for (let column = 0; column < COLOR_CHANNELS; column++) {
        const at = row * COLOR_CHANNELS + column;
        const unchanged = row === column ? 1 : 0;
        const luma = LUMA[column];
        this.#adjustment[at] = (luma + cos * (unchanged - luma) + sin * HUE[at]) * gain;
      }
    }
    return this.#adjustment;
  }
}

/** Brightens or darkens in linear light, and rolls the highlights off along a curve. */
export class ToneMapFilter extends Filter {
  /** Multiplies the light; 1 by default. */
  declare exposure: number;
  /** `aces`, the default, is filmic; `reinhard` is softer; `linear` clips. */
  declare curve: 'aces' | 'reinhard' | 'linear';
  /** The power that turns a colour into light; 2.2 by default. */
  declare gamma: number;
  readonly #uniforms: ToneUniforms = { exposure: floats(), gamma: floats() };

  constructor(options?: FilterOptions<ToneMapFilter>) {
    super(options);
    this.define(options, {
      exposure: { initial: 1, min: 0, max: 100 },
      curve: { initial: 'aces', choices: CURVES },
      gamma: { initial: 2.2, min: 0.1, max: 10 },
    });
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const uniforms = this.#uniforms;
    uniforms.exposure[0] = this.exposure;
    uniforms.gamma[0] = this.gamma;
    return context.run(TONE_PASSES[CURVES.indexOf(this.curve)], input, uniforms);
  }
}
