import { clamp } from '../math/numbers.js';
import { checkRange } from '../support/checks.js';
import type { Texture } from '../world/texture.js';
import { Filter, type FilterOptions } from './filter.js';
import type { FilterContext, FilterPass } from './pass.js';
import { PRELUDE } from './shader-pass.js';
import type { Stage } from './stage.js';

// The weights of CSS's `saturate()` and `hue-rotate()`.
const LUMA = [0.213, 0.715, 0.072];
const HUE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];
const CURVES = ['aces', 'reinhard', 'linear'] as const;

/** A shader that changes `c`, a straight colour. */
function recolor(statements: string): string {
  return /* glsl */ `${PRELUDE}
    void main() {
      vec4 c = texture2D(image, uv);
      c.rgb /= max(c.a, 1e-4);
      ${statements}
      c = clamp(c, 0., 1.);
      gl_FragColor = vec4(c.rgb * c.a, c.a);
    }`;
}

/** `u` holds the five columns of the matrix. */
const MATRIX: FilterPass<Stage['values']> = {
  fragment: /* @__PURE__ */ recolor('c=mat4(u[0],u[1],u[2],u[3])*c+u[4];'),
  software(output, input, width, height, { u }) {
    for (let at = 0, last = ~input[0], result = 0; at < width * height; at++) {
      const pixel = input[at];
      if (pixel !== last) {
        last = pixel;
        const unit = 1 / (pixel >>> 24 || 1);
        const r = (pixel & 255) * unit;
        const g = ((pixel >> 8) & 255) * unit;
        const b = ((pixel >> 16) & 255) * unit;
        const a = (pixel >>> 24) / 255;
        for (let row = 3, scale = 255; row >= 0; row--) {
          const sum = u[row] * r + u[row + 4] * g + u[row + 8] * b + u[row + 12] * a + u[row + 16];
          const value = clamp(sum, 0, 1) * scale;
          if (row === 3) scale = value;
          result = (result << 8) | (value + 0.5);
        }
      }
      output[at] = result;
    }
  },
};

/** The tone curve, by straight value, in 65536ths. */
const tones = /* @__PURE__ */ new Int32Array(256);

/** `u` holds the exposure, the gamma and the curve. */
const TONE: FilterPass<Stage['values']> = {
  fragment: /* @__PURE__ */ recolor(/* glsl */ `
    vec3 x = pow(c.rgb, u[0].yyy) * u[0].x;
    x = u[0].z < 1. ? x * (2.51 * x + .03) / (x * (2.43 * x + .59) + .14) : u[0].z < 2. ? x / (x + 1.) : x;
    c.rgb = pow(x, 1. / u[0].yyy);`),
  software(output, input, width, height, { u }) {
    for (let i = 0; i < 256; i++) {
      let x = (i / 255) ** u[1] * u[0];
      if (u[2] < 1) x = (x * (2.51 * x + 0.03)) / (x * (2.43 * x + 0.59) + 0.14);
      else if (u[2] < 2) x /= x + 1;
      tones[i] = Math.min(x, 1) ** (1 / u[1]) * 65536;
    }
    for (let at = 0; at < width * height; at++) {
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
  },
};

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

  constructor(options?: FilterOptions<ColorMatrixFilter>) {
    super(options);
    this.define(options, {
      hue: [0, -1e9],
      saturation: [1, 0, 100],
      grayscale: [0, 0, 1],
      brightness: [1, 0, 100],
      contrast: [1, 0, 100],
      matrix: [undefined, checkMatrix],
    });
  }

  /** @internal */
  override isNeutral(): boolean {
    const unscaled = this.saturation === 1 && this.brightness === 1 && this.contrast === 1;
    return unscaled && !(this.hue || this.grayscale || this.matrix);
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const { matrix, contrast } = this;
    const { u } = (context as Stage).values;
    const saturation = this.saturation * (1 - this.grayscale);
    const cos = Math.cos(this.hue) * saturation;
    const sin = Math.sin(this.hue) * saturation;
    for (let i = 0; i < 20; i++) {
      const row = i & 3;
      const column = i >> 2;
      let sum = column < 3 ? 0 : (matrix?.[row * 5 + column] ?? +(row === column));
      for (let k = 0; k < 3 && column !== 3; k++) {
        let own = (1 - contrast) / 2;
        if (column < 3) {
          own = LUMA[column] + cos * (+(k === column) - LUMA[column]) + sin * HUE[k * 3 + column];
          own *= this.brightness * contrast;
        }
        sum += own * (matrix?.[row * 5 + k] ?? +(row === k));
      }
      u[i] = sum;
    }
    return context.run(MATRIX, input);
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

  constructor(options?: FilterOptions<ToneMapFilter>) {
    super(options);
    this.define(options, { exposure: [1, 0, 100], curve: ['aces', CURVES], gamma: [2.2, 0.1, 10] });
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const { u } = (context as Stage).values;
    u[0] = this.exposure;
    u[1] = this.gamma;
    u[2] = CURVES.indexOf(this.curve);
    return context.run(TONE, input);
  }
}
