import type { Filterable } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame, Texture } from '../world/texture.js';
import { Filter, type FilterOptions } from './filter.js';
import { checkFrame, drawOver } from './images.js';
import type { FilterContext, FilterPass } from './pass.js';
import { PRELUDE } from './shader-pass.js';
import { mix, pixelsOf } from './software-pixels.js';
import type { Stage } from './stage.js';

/** Something drawn to make a mask. Every display node is one. */
export interface MaskSource {
  /** @internal `renderer.matrix` maps the owner's coordinates. */
  drawMask(renderer: Renderer, owner: Filterable): void;
  /** @internal Takes the owner's coordinates. */
  coversPoint(x: number, y: number, owner: Filterable): boolean;
}

/** `u` holds the weights of the mask's four channels, and then what is added to their sum. */
const MASK: FilterPass<Stage['values']> = {
  fragment: /* glsl */ `${PRELUDE}
    void main() {
      gl_FragColor = texture2D(image, uv) * (dot(texture2D(map, uv), u[0]) + u[1].x);
    }`,
  software(output, input, width, height, { u, map }, context) {
    const mask = pixelsOf((context as Stage).renderer, map);
    for (let at = 0, last = 0, share = u[4] << 8; at < width * height; at++) {
      if (!input[at]) continue;
      if (mask[at] !== last) {
        last = mask[at];
        let sum = u[4] * 255;
        for (let i = 0; i < 4; i++) sum += u[i] * ((last >> (i * 8)) & 255);
        share = ((sum * 256) / 255 + 0.5) | 0;
      }
      output[at] = mix(0, input[at], share);
    }
  },
};

const LUMINANCE = [0.2126, 0.7152, 0.0722, 0];

/** Shows the content only where a node or an image is. It runs at every quality level. */
export class MaskFilter extends Filter {
  /** A node, which masks from where it is, or an image, which is stretched over the content. */
  declare mask: Frame | MaskSource | undefined;
  /** Whether the mask's opacity, the default, or its brightness lets the content through. */
  declare channel: 'alpha' | 'luminance';
  /** Shows the content only where the mask is not. */
  declare invert: boolean;

  constructor(options?: FilterOptions<MaskFilter>) {
    super(options);
    this.define(options, {
      mask: [undefined, (mask: Frame) => 'drawMask' in Object(mask) || checkFrame(mask)],
      channel: ['alpha', ['alpha', 'luminance']],
      invert: [false],
      essential: [true],
    });
  }

  /** @internal */
  override isNeutral(): boolean {
    return !this.mask;
  }

  /** @internal */
  override admits(x: number, y: number, owner: Filterable): boolean {
    const { mask } = this;
    const hides = mask && 'drawMask' in mask && mask.coversPoint(x, y, owner) === this.invert;
    return !hides && super.admits(x, y, owner);
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const { mask } = this;
    const stage = context as Stage;
    const { renderer, values } = stage;
    if (!mask) return input;
    values.map = stage.open();
    if ('drawMask' in mask) mask.drawMask(renderer, stage.owner);
    else drawOver(renderer, mask, stage.content);
    values.u[4] = +this.invert;
    for (let i = 0; i < 4; i++) {
      const weight = this.channel === 'alpha' ? +(i === 3) : LUMINANCE[i];
      values.u[i] = this.invert ? -weight : weight;
    }
    return context.run(MASK, input);
  }
}
