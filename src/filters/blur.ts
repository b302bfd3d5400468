import { clamp } from '../math/numbers.js';
import type { Target } from '../render/target-pool.js';
import type { Texture } from '../world/texture.js';
import { builtInShader, floats } from './built-in-shader.js';
import { Filter, MAX_REACH, type FilterOptions } from './filter.js';
import { stretch } from './mesh.js';
import type { FilterContext, FilterPass } from './pass.js';
import boxBlurShader from './shaders/box-blur.frag.glsl';
import halveShader from './shaders/halve.frag.glsl';
import { LANES, mix, pack } from './software-pixels.js';
import type { FilterLayer } from './filter-layer.js';

/**
 * The greatest variance, in pixels, of a blur that runs without halving the image once more. The
 * first halving comes sooner: it saves the most and shows the least.
 */
const FIRST_LIMIT = 3.5;
const LIMIT = 9;
/** How far a box of that variance reaches, at most. */
const MAX_BOX_REACH = 6;
/** What the weights of a box add up to. They are whole numbers, so all backends agree. */
const TOTAL_WEIGHT = 256;
/** Box blurs each way at full quality. */
const MAX_ROUNDS = 3;
/** What shrinking an image and stretching it again adds to the variance. */
const RESAMPLING_VARIANCE = 0.25;
/** Standard deviations past which a blur leaves nothing to see. */
const VISIBLE_SPREAD = 3.5;
const MAX_RADIUS = MAX_REACH / 4;

// A blur sets these and runs its passes at one go, so all blurs can share them.
const halving = { threshold: /* @__PURE__ */ floats() };
/** box-blur.frag.glsl says what each is. */
const box = {
  axis: /* @__PURE__ */ floats(2),
  reach: /* @__PURE__ */ floats(),
  innerWeight: /* @__PURE__ */ floats(),
  endWeight: /* @__PURE__ */ floats(),
  gain: /* @__PURE__ */ floats(),
};

/** The part of a pixel that is brighter than `least`, from 0 to 255. */
function bright(pixel: number, least: number): number {
  if (!least) return pixel;
  const peak = Math.max(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255);
  if (peak <= least) return 0;
  return mix(0, pixel, (((peak - least) * 255 * 256) / peak / (255 - least)) | 0);
}

const HALVE: FilterPass<typeof halving> = {
  fragment: /* @__PURE__ */ builtInShader(halveShader),
  software(output, input, width, height, { threshold }) {
    const least = (threshold[0] * 255 + 0.5) | 0;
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

/** Multiplies every channel, in place, by `gain` 256ths. */
function amplify(pixels: Int32Array, gain: number): void {
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    let result = 0;
    for (let shift = 0; pixel && shift < 32; shift += 8) {
      result |= Math.min((((pixel >> shift) & 255) * gain + 128) >> 8, 255) << shift;
    }
    pixels[at] = result;
  }
}

const BOX: FilterPass<typeof box> = {
  fragment: /* @__PURE__ */ builtInShader(boxBlurShader, { MAX_BOX_REACH, TOTAL_WEIGHT }),
  // It reads rows and writes columns, so a pass across and a pass down turn the image back again.
  software(output, input, width, height, uniforms) {
    const across = uniforms.axis[0] > 0;
    const length = across ? width : height;
    const lines = across ? height : width;
    const reach = uniforms.reach[0] | 0;
    const weight = uniforms.innerWeight[0] | 0;
    const endWeight = uniforms.endWeight[0] | 0;
    for (let line = 0; line < lines; line++) {
      // The running sums of the inner pixels, two channels in each.
      let even = 0;
      let odd = 0;
      for (let n = -reach, at = line * length + n; n < length; n++, at++) {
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
    const gain = (uniforms.gain[0] * 256) | 0;
    if (gain !== 256) amplify(output, gain);
  },
};

/** Runs `box` along one axis, and gives back its input unless that is `kept`. */
function runBox(layer: FilterLayer, image: Texture, across: boolean, kept: Texture): Texture {
  box.axis[0] = across ? 1 : 0;
  box.axis[1] = across ? 0 : 1;
  const output = layer.run(BOX, image, box);
  if (image !== kept) (image as Target).holder = undefined;
  return output;
}

/**
 * Gives a blurred and maybe smaller copy. Up to three box blurs each way come close to a Gaussian.
 * With a `glow`, only what is bright is taken, and it is made stronger.
 */
function blur(layer: FilterLayer, input: Texture, radius: number, glow?: GlowFilter): Texture {
  let variance = (radius * layer.scale) ** 2;
  let image = input;
  // A glow always halves once, since that pass applies its threshold.
  let limit = glow ? -1 : FIRST_LIMIT;
  halving.threshold[0] = glow?.threshold ?? 0;
  while (variance > limit && image.width % 2 === 0 && image.height % 2 === 0) {
    image = layer.run(HALVE, image, halving, 2);
    halving.threshold[0] = 0;
    variance /= 4;
    limit = LIMIT;
  }
  if (image !== input) variance -= RESAMPLING_VARIANCE;

  for (let roundsLeft = Math.ceil(layer.passes * MAX_ROUNDS) || 1; roundsLeft > 0; roundsLeft--) {
    const share = clamp(variance / roundsLeft, 0, LIMIT);
    const reach = Math.floor((Math.sqrt(12 * share + 1) + 1) / 2);
    const innerPixels = 2 * reach - 1;
    // With all its weight at the ends a box has a variance of reach², which falls by this much for
    // each unit of the inner weight. That weight is even, so that the ends' is whole.
    const fall = (innerPixels * reach * (innerPixels + 2)) / (3 * TOTAL_WEIGHT);
    const wanted = Math.round((reach * reach - share) / fall / 2);
    const innerWeight = 2 * Math.min(wanted, Math.floor(TOTAL_WEIGHT / 2 / innerPixels));
    // Each box makes up for the rounding of those before it.
    variance -= reach * reach - innerWeight * fall;

    box.reach[0] = reach;
    box.innerWeight[0] = innerWeight;
    box.endWeight[0] = (TOTAL_WEIGHT - innerWeight * innerPixels) / 2;
    box.gain[0] = 1;
    image = runBox(layer, image, true, input);
    if (glow && roundsLeft === 1) box.gain[0] = glow.strength;
    image = runBox(layer, image, false, input);
  }
  return image;
}

/** A Gaussian blur. */
export class BlurFilter extends Filter {
  /** The standard deviation, as in CSS: 4 by default, up to 250. */
  declare radius: number;

  constructor(options?: FilterOptions<BlurFilter>) {
    super(options);
    this.define(options, { radius: { initial: 4, min: 0, max: MAX_RADIUS } });
  }

  /** @internal */
  override spread(): number {
    return this.radius * VISIBLE_SPREAD;
  }

  /** @internal */
  override isNeutral(): boolean {
    return !this.radius;
  }

  override apply(input: Texture, context: FilterContext): Texture {
    return blur(context as FilterLayer, input, this.radius);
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
      radius: { initial: 8, min: 0, max: MAX_RADIUS },
      strength: { initial: 1, min: 0, max: 16 },
      threshold: { initial: 0, min: 0, max: 1 },
      isolate: { initial: true },
    });
  }

  /** @internal */
  override spread(): number {
    return this.radius * VISIBLE_SPREAD + 2;
  }

  /** @internal */
  override isNeutral(): boolean {
    return !this.strength;
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const layer = context as FilterLayer;
    stretch(layer.renderer, blur(layer, input, this.radius, this), input, 'add');
    return input;
  }
}
