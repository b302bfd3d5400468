import { clamp } from '../math/numbers.js';
import type { Texture } from '../world/texture.js';
import { Filter, MAX_REACH, type FilterOptions } from './filter.js';
import { stretch } from './mesh.js';
import type { FilterContext, FilterPass } from './pass.js';
import type { Target } from './pool.js';
import { PRELUDE } from './shader-pass.js';
import { LANES, mix, pack } from './software-pixels.js';
import type { Stage } from './stage.js';

/**
 * The greatest variance, in pixels, of a blur that runs without halving the image once more. The
 * first halving comes sooner: it saves the most and shows the least.
 */
const FIRST_LIMIT = 3.5;
const LIMIT = 9;
const MAX_RADIUS = MAX_REACH / 4;

/** The part of a pixel that is brighter than `least`, from 0 to 255. */
function bright(pixel: number, least: number): number {
  if (!least) return pixel;
  const peak = Math.max(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255);
  return peak > least ? mix(0, pixel, (((peak - least) * 65280) / peak / (255 - least)) | 0) : 0;
}

/** Averages each four pixels, keeping only the part of each that is brighter than u[0]. */
const HALVE: FilterPass<Stage['values']> = {
  fragment: /* glsl */ `${PRELUDE}
    vec4 bright(float x, float y) {
      vec4 color = tap(vec2(x, y) * texel);
      float peak = max(max(color.r, color.g), max(color.b, 1e-4)), least = u[0].x;
      return least > 0. ? color * max(peak - least, 0.) / peak / (1.0001 - least) : color;
    }
    void main() {
      gl_FragColor = (bright(-.5, -.5) + bright(.5, -.5) + bright(-.5, .5) + bright(.5, .5)) / 4.;
    }`,
  software(output, input, width, height, { u }) {
    const least = (u[0] * 255 + 0.5) | 0;
    for (let y = 0, to = 0; y < height; y += 2) {
      for (let at = y * width, end = at + width; at < end; at += 2, to++) {
        if (!(input[at] | input[at + 1] | input[at + width] | input[at + width + 1])) continue;
        const a = bright(input[at], least);
        const b = bright(input[at + 1], least);
        const c = bright(input[at + width], least);
        const d = bright(input[at + width + 1], least);
        // Ties go up and down by turns, or the picture would gain light.
        const half = 0x10001 << ((to + (y >> 1)) & 1);
        const even = (a & LANES) + (b & LANES) + (c & LANES) + (d & LANES);
        const odd =
          ((a >> 8) & LANES) + ((b >> 8) & LANES) + ((c >> 8) & LANES) + ((d >> 8) & LANES);
        output[to] = (((even + half) >> 2) & LANES) | (((odd + half) << 6) & ~LANES);
      }
    }
  },
};

/**
 * A box blur along one axis. `u` holds that axis, the distance to the box's two end pixels, a gain,
 * and then in 256ths the weights of an inner pixel and of an end.
 */
const BOX: FilterPass<Stage['values']> = {
  fragment: /* glsl */ `${PRELUDE}
    void main() {
      vec4 sum = tap(vec2(0)) * u[1].x;
      for (float i = 1.; i < 7.; i++) {
        if (i > u[0].z) break;
        vec2 offset = i * u[0].xy * texel;
        sum += (tap(offset) + tap(-offset)) * (i < u[0].z ? u[1].x : u[1].y);
      }
      gl_FragColor = sum * u[0].w / 256.;
    }`,
  // It reads rows and writes columns, so a pass across and a pass down turn the image back again.
  software(output, input, width, height, { u }) {
    const length = u[0] ? width : height;
    const lines = u[0] ? height : width;
    const reach = u[2] | 0;
    const weight = u[4] | 0;
    const endWeight = u[5] | 0;
    for (let line = 0; line < lines; line++) {
      for (let n = -reach, at = line * length + n, even = 0, odd = 0; n < length; n++, at++) {
        const ahead = n + reach < length ? input[at + reach] : 0;
        const behind = n < reach ? 0 : input[at - reach];
        if (!(even | odd | ahead)) continue;
        even = (even - (behind & LANES)) | 0;
        odd = (odd - ((behind >> 8) & LANES)) | 0;
        if (n >= 0) {
          output[n * lines + line] = pack(
            Math.imul(even, weight) + Math.imul((ahead & LANES) + (behind & LANES), endWeight),
            Math.imul(odd, weight) +
              Math.imul(((ahead >> 8) & LANES) + ((behind >> 8) & LANES), endWeight),
          );
        }
        even = (even + (ahead & LANES)) | 0;
        odd = (odd + ((ahead >> 8) & LANES)) | 0;
      }
    }
    const gain = (u[3] * 256) | 0;
    for (let at = 0; gain !== 256 && at < output.length; at++) {
      const pixel = output[at];
      let result = 0;
      for (let shift = 0; pixel && shift < 32; shift += 8) {
        result |= Math.min((((pixel >> shift) & 255) * gain + 128) >> 8, 255) << shift;
      }
      output[at] = result;
    }
  },
};

/**
 * Gives a blurred and maybe smaller copy. Up to three box blurs each way come close to a Gaussian.
 * With a `glow`, only what is bright is taken, and it is made stronger.
 */
function blur(stage: Stage, input: Texture, radius: number, glow?: GlowFilter): Texture {
  const { u } = stage.values;
  const rounds = Math.ceil(stage.passes * 3) || 1;
  let variance = (radius * stage.scale) ** 2;
  let image = input;
  u[0] = glow?.threshold ?? 0;
  for (let limit = glow ? -1 : FIRST_LIMIT; variance > limit; limit = LIMIT) {
    if ((image.width | image.height) & 1) break;
    image = stage.run(HALVE, image, stage.values, 2);
    u[0] = 0;
    variance /= 4;
  }
  // Shrinking the image and stretching it again blurs it too.
  if (image !== input) variance -= 0.25;
  for (let left = rounds * 2; left--;) {
    const before = image as Target;
    if (left & 1) {
      // Weights are whole numbers, so each box makes up for the rounding of those before it.
      const share = clamp((variance * 2) / (left + 1), 0, LIMIT);
      const reach = (u[2] = Math.floor((Math.sqrt(12 * share + 1) + 1) / 2));
      const inner = 2 * reach - 1;
      const fall = (inner * reach * (inner + 2)) / 768;
      u[4] = 2 * Math.min(Math.round((reach * reach - share) / fall / 2), Math.floor(128 / inner));
      u[5] = 128 - (u[4] * inner) / 2;
      variance -= reach * reach - u[4] * fall;
    }
    u[1] = 1 - (u[0] = left & 1);
    u[3] = glow && !left ? glow.strength : 1;
    image = stage.run(BOX, before);
    if (before !== input) before.holder = undefined;
  }
  return image;
}

/** A Gaussian blur. */
export class BlurFilter extends Filter {
  /** The standard deviation, as in CSS: 4 by default, up to 250. */
  declare radius: number;

  constructor(options?: FilterOptions<BlurFilter>) {
    super(options);
    this.define(options, { radius: [4, 0, MAX_RADIUS] });
  }

  /** @internal */
  override spread(): number {
    return this.radius * 3.5;
  }

  /** @internal */
  override isNeutral(): boolean {
    return !this.radius;
  }

  override apply(input: Texture, context: FilterContext): Texture {
    return blur(context as Stage, input, this.radius);
  }
}

/** Bloom: adds a blurred copy of what is bright. */
export class GlowFilter extends Filter {
  /** The standard deviation of the blur: 8 by default, up to 250. */
  declare radius: number;
  /** Multiplies the added light: 1 by default, up to 16. */
  declare strength: number;
  /** How bright a pixel must be to glow, from 0, the default, to 1. */
  declare threshold: number;

  constructor(options?: FilterOptions<GlowFilter>) {
    super(options);
    this.define(options, {
      radius: [8, 0, MAX_RADIUS],
      strength: [1, 0, 16],
      threshold: [0, 0, 1],
      isolate: [true],
    });
  }

  /** @internal */
  override spread(): number {
    return this.radius * 3.5 + 2;
  }

  /** @internal */
  override isNeutral(): boolean {
    return !this.strength;
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const stage = context as Stage;
    stretch(stage.renderer, blur(stage, input, this.radius, this), input, 'add');
    return input;
  }
}
