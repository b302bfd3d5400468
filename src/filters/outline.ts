// Finds the distance to the content in two steps: along each row, and then down the columns.
import { packColor, type Color } from '../math/color.js';
import type { Texture } from '../world/texture.js';
import { builtInShader, floats } from './built-in-shader.js';
import { Filter, type FilterOptions } from './filter.js';
import type { FilterContext, FilterPass } from './pass.js';
import columnsShader from './shaders/outline-columns.frag.glsl';
import rowsShader from './shaders/outline-rows.frag.glsl';
import { mix, pixelsOf } from './software-pixels.js';
import type { FilterLayer } from './filter-layer.js';

/** In pixels of the input: the shaders' loops need a fixed bound. */
const MAX_WIDTH = 126;

/** A pixel is content if it is over a tenth opaque. */
const MIN_ALPHA = 25;

/** outline-columns.frag.glsl says what each is. */
type OutlineUniforms = {
  original: Texture;
  lineWidth: Float32Array;
  reach: Float32Array;
  lineColor: Float32Array;
};

/** Red is the alpha of the nearest content in the row; green, 255 less its distance. */
const ROWS: FilterPass<OutlineUniforms> = {
  fragment: /* @__PURE__ */ builtInShader(rowsShader, { MAX_WIDTH }),
  software(output, input, width, height, { reach }) {
    const least = (255 - reach[0]) << 8;
    for (let row = 0; row < width * height; row += width) {
      // To the right, and back again.
      for (let n = 0, nearest = 0; n < width * 2; n++) {
        const at = row + (n < width ? n : width * 2 - 1 - n);
        const alpha = input[at] >>> 24;
        nearest = alpha > MIN_ALPHA ? 0xff00 | alpha : nearest - 256;
        if (nearest > least && nearest > output[at]) output[at] = nearest;
      }
    }
  },
};

const COLUMNS: FilterPass<OutlineUniforms> = {
  fragment: /* @__PURE__ */ builtInShader(columnsShader, { MAX_WIDTH }),
  software(output, input, width, height, uniforms, context) {
    const { original, lineWidth, lineColor } = uniforms;
    const content = pixelsOf((context as FilterLayer).renderer, original);
    let color = 0;
    for (let i = 0; i < 4; i++) color |= (lineColor[i] * 255 + 0.5) << (i * 8);
    const reach = uniforms.reach[0] | 0;
    const count = width * height;
    // The output first holds how much of each pixel the line covers, in 256ths.
    for (let at = 0; at < count; at++) {
      const nearest = input[at];
      if (!nearest) continue;
      const across = 255 - (nearest >> 8);
      const limit = lineWidth[0] + (nearest & 255) / 255;
      for (let n = -reach, to = at - reach * width; n <= reach && to < count; n++, to += width) {
        if (to < 0 || output[to] > 255) continue;
        const cover = ((limit - Math.sqrt(across * across + n * n)) * 256) | 0;
        if (cover > output[to]) output[to] = Math.min(cover, 256);
      }
    }
    for (let at = 0; at < count; at++) {
      const pixel = content[at];
      const share = ((output[at] * (255 - (pixel >>> 24))) / 255) | 0;
      output[at] = share ? pixel + mix(0, color, share) : pixel;
    }
  },
};

/** A line round the content, with round corners, drawn behind it. */
export class OutlineFilter extends Filter {
  /** 2 by default, up to 32. */
  declare width: number;
  /** White by default. */
  declare color: Color;
  #uniforms: OutlineUniforms | undefined;

  constructor(options?: FilterOptions<OutlineFilter>) {
    super(options);
    this.define(options, {
      width: { initial: 2, min: 0, max: 32 },
      color: { initial: 0xffffff, check: packColor },
      isolate: { initial: true },
    });
  }

  /** @internal */
  override spread(): number {
    return this.width;
  }

  /** @internal */
  override isNeutral(): boolean {
    return !this.width;
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const uniforms = (this.#uniforms ??= {
      original: input,
      lineWidth: floats(),
      reach: floats(),
      lineColor: floats(4),
    });
    const { lineWidth, reach, lineColor } = uniforms;
    const color = packColor(this.color);
    const alpha = (color >>> 24) / 255;
    uniforms.original = input;
    lineWidth[0] = Math.min(this.width * context.scale, MAX_WIDTH);
    reach[0] = Math.ceil(lineWidth[0]);
    for (let i = 0; i < 3; i++) lineColor[i] = (((color >> (i * 8)) & 255) / 255) * alpha;
    lineColor[3] = alpha;
    return context.run(COLUMNS, context.run(ROWS, input, uniforms), uniforms);
  }
}
