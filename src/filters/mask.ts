import { rectContains } from '../math/bounds.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import type { Filterable } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame, Texture } from '../world/texture.js';
import { builtInShader, floats } from './built-in-shader.js';
import { Filter, type FilterOptions } from './filter.js';
import { probe } from './image-probe.js';
import { checkFrame, drawOver } from './images.js';
import type { FilterContext, FilterPass } from './pass.js';
import { hasArea } from './rects.js';
import maskShader from './shaders/mask.frag.glsl';
import { mix, pixelsOf } from './software-pixels.js';
import type { FilterLayer } from './filter-layer.js';
import { TRACE, TRACES_BY_CONTENT } from './keys.js';

/** Something drawn to make a mask. Every display node is one. */
export interface MaskSource {
  /** @internal `renderer.matrix` maps the owner's coordinates. */
  drawMask(renderer: Renderer, owner: Filterable): void;
  /** @internal Takes the owner's coordinates. */
  coversPoint(x: number, y: number, owner: Filterable): boolean;
}

/** What shows is the weighted sum of the mask's four channels, plus the bias. */
type MaskUniforms = { mask: Texture; weights: Float32Array; bias: Float32Array };

const MASK: FilterPass<MaskUniforms> = {
  fragment: /* @__PURE__ */ builtInShader(maskShader),
  software(output, input, width, height, { mask, weights, bias }, context) {
    const maskPixels = pixelsOf((context as FilterLayer).renderer, mask);
    // Neighbours are mostly alike, so the share of the last pixel of the mask is kept.
    let last = 0;
    let share = bias[0] << 8;
    for (let at = 0; at < width * height; at++) {
      if (!input[at]) continue;
      if (maskPixels[at] !== last) {
        last = maskPixels[at];
        let sum = bias[0] * 255;
        for (let i = 0; i < 4; i++) sum += weights[i] * ((last >> (i * 8)) & 255);
        share = ((sum * 256) / 255 + 0.5) | 0;
      }
      output[at] = mix(0, input[at], share);
    }
  },
};

const CHANNEL_WEIGHTS = { alpha: [0, 0, 0, 1], luminance: [0.2126, 0.7152, 0.0722, 0] };
/** A point is hit where at least this share of the content shows. */
const LEAST_HIT = 0.5;

function checkMask(mask: Frame | MaskSource): void {
  if (!('drawMask' in Object(mask))) checkFrame(mask as Frame);
}

/** Shows the content only where a node or an image is. It runs at every quality level. */
export class MaskFilter extends Filter {
  /** A node, which masks from where it is, or an image, which is stretched over the content. */
  declare mask: Frame | MaskSource | undefined;
  /** Whether the mask's opacity, the default, or its brightness lets the content through. */
  declare channel: 'alpha' | 'luminance';
  /** Shows the content only where the mask is not. */
  declare invert: boolean;
  #uniforms: MaskUniforms | undefined;

  constructor(options?: FilterOptions<MaskFilter>) {
    super(options);
    this.define(options, {
      mask: { initial: undefined, check: checkMask },
      channel: { initial: 'alpha', choices: ['alpha', 'luminance'] },
      invert: { initial: false },
      essential: { initial: true },
    });
  }

  /** @internal */
  override isNeutral(): boolean {
    return !this.mask;
  }

  /** @internal */
  override [TRACES_BY_CONTENT](): boolean {
    return !!this.mask && !('drawMask' in this.mask);
  }

  /** @internal */
  override [TRACE](point: Point, content: Rect, owner: Filterable): boolean {
    const { mask, invert } = this;
    const { x, y } = point;
    if (!mask) return true;
    if ('drawMask' in mask) {
      const isCovered = mask.coversPoint(x, y, owner);
      // The mask's own hit test may have borrowed the point.
      point.x = x;
      point.y = y;
      return isCovered !== !!invert;
    }
    if (!hasArea(content)) return true;
    if (!rectContains(content, x, y)) return invert;
    probe.u = (x - content.x) / content.width;
    probe.v = (y - content.y) / content.height;
    if (!probe.sample(mask)) return true;
    const weights = CHANNEL_WEIGHTS[this.channel];
    let share = 0;
    for (let i = 0; i < weights.length; i++) share += weights[i] * probe.color[i];
    return (invert ? 1 - share : share) >= LEAST_HIT;
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const { mask } = this;
    const layer = context as FilterLayer;
    const { renderer } = layer;
    if (!mask) return input;
    const image = layer.open();
    if ('drawMask' in mask) mask.drawMask(renderer, layer.owner);
    else drawOver(renderer, mask, layer.content);
    const uniforms = (this.#uniforms ??= { mask: image, weights: floats(4), bias: floats() });
    const weights = CHANNEL_WEIGHTS[this.channel];
    uniforms.mask = image;
    uniforms.bias[0] = this.invert ? 1 : 0;
    for (let i = 0; i < 4; i++) uniforms.weights[i] = this.invert ? -weights[i] : weights[i];
    return context.run(MASK, input, uniforms);
  }
}
