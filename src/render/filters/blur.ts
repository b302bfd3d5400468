import type { Texture } from '../texture.js';
import { Filter, MAX_REACH, type FilterOptions } from './filter.js';
import { stretch } from './mesh.js';
import type { FilterContext, FilterPass } from './pass.js';
import type { Target } from './pool.js';
import { PRELUDE } from './shader-pass.js';
import { LANES, mix } from './software-pixels.js';
import type { Stage } from './stage.js';

/** The widest blur that runs as it is, in pixels. For a wider one the image is halved first. */
const MAX_SIGMA = 3;
const MAX_RADIUS = MAX_REACH / 4;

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
    const least = u[0] * 255;
    const gain = 256 / (1.0001 - u[0]);
    for (let y = 0, to = 0; y < height; y += 2) {
      for (let at = y * width, end = at + width; at < end; at += 2, to++) {
        if (!(input[at] | input[at + 1] | input[at + width] | input[at + width + 1])) continue;
        // Ties go up and down by turns, or the picture would gain light.
        let even = 0x10001 << ((to + (y >> 1)) & 1);
        let odd = even;
        for (let n = 0; n < 4; n++) {
          let pixel = input[at + (n & 1) + (n >> 1) * width];
          if (least) {
            const peak = Math.max(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255);
            pixel = peak > least ? mix(0, pixel, (((peak - least) * gain) / peak + 0.5) | 0) : 0;
          }
          even += pixel & LANES;
          odd += (pixel >>> 8) & LANES;
        }
        output[to] = ((even >> 2) & LANES) | ((odd << 6) & ~LANES);
      }
    }
  },
};

/** One channel of a box blur, from its two sums and their weights in 65536ths. */
function weigh(inner: number, ends: number, weight: number, endWeight: number): number {
  return Math.min((Math.imul(inner, weight) + Math.imul(ends, endWeight) + 32768) >>> 16, 255);
}

/**
 * A box blur along one axis. `u` holds that axis, how far it reaches (its two end pixels count in
 * part), and the weight of a pixel.
 */
const BOX: FilterPass<Stage['values']> = {
  fragment: /* glsl */ `${PRELUDE}
    void main() {
      vec4 sum = tap(vec2(0));
      for (float i = 1.; i < 7.; i++) {
        if (i >= u[0].z) break;
        vec2 offset = i * u[0].xy * texel;
        sum += (tap(offset) + tap(-offset)) * min(u[0].z - i, 1.);
      }
      gl_FragColor = sum * u[0].w;
    }`,
  software(output, input, width, height, { u }) {
    const across = u[0] > 0;
    const step = across ? 1 : width;
    const length = across ? width : height;
    const reach = u[2] | 0;
    const span = reach * step;
    const weight = (u[3] * 65536 + 0.5) | 0;
    const endWeight = (u[3] * (u[2] - reach) * 65536 + 0.5) | 0;
    for (let line = across ? height : width; line--;) {
      let even = 0;
      let odd = 0;
      let behind = 0;
      for (let n = -reach, at = (across ? line * width : line) - span; n < length; n++) {
        const ahead = n + reach < length ? input[at + span] : 0;
        if (n >= 0 && even | odd | ahead | behind) {
          const evenEnds = (ahead & LANES) + (behind & LANES);
          const oddEnds = ((ahead >>> 8) & LANES) + ((behind >>> 8) & LANES);
          output[at] =
            weigh(even & 0xffff, evenEnds & 0xffff, weight, endWeight) |
            (weigh(odd & 0xffff, oddEnds & 0xffff, weight, endWeight) << 8) |
            (weigh(even >> 16, evenEnds >> 16, weight, endWeight) << 16) |
            (weigh(odd >> 16, oddEnds >> 16, weight, endWeight) << 24);
        }
        at += step;
        behind = n + 1 < reach ? 0 : input[at - span];
        even += (ahead & LANES) - (behind & LANES);
        odd += ((ahead >>> 8) & LANES) - ((behind >>> 8) & LANES);
      }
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
  let halvings = 0;
  u[0] = glow?.threshold ?? 0;
  while (
    (variance > MAX_SIGMA ** 2 || (glow && !halvings)) &&
    !((image.width | image.height) & 1)
  ) {
    image = stage.run(HALVE, image, stage.values, 2);
    u[0] = 0;
    variance /= 4;
    halvings++;
  }
  // Shrinking the image and stretching it again blurs it too.
  if (halvings) variance -= 0.25;
  variance = Math.min(Math.max(variance, 0), MAX_SIGMA ** 2) / rounds;
  const whole = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const next = whole + 1;
  u[2] = next + ((whole + next) * (whole * next - 3 * variance)) / (6 * (variance - next * next));
  for (let left = rounds * 2; left--;) {
    const before = image as Target;
    u[1] = 1 - (u[0] = left & 1);
    u[3] = (glow && !left ? glow.strength : 1) / (2 * u[2] - 1);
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
