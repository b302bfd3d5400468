// Finds the distance to the content in two steps: along each row, and then down the columns.
import { packColor, type Color } from '../math/color.js';
import type { Texture } from '../world/texture.js';
import { Filter, type FilterOptions } from './filter.js';
import type { FilterContext, FilterPass } from './pass.js';
import { PRELUDE } from './shader-pass.js';
import { mix, pixelsOf } from './software-pixels.js';
import type { Stage } from './stage.js';

/** In pixels of the input: the shaders' loops need a fixed bound. */
const MAX_WIDTH = 126;

/** A shader that runs `step` on each pixel `c` at a distance `n` of up to u[0].y along an axis. */
function search(axis: string, step: string, finish: string): string {
  return /* glsl */ `${PRELUDE}
    void main() {
      vec4 best = vec4(0), c;
      for (float i = 0.; i < 256.; i++) {
        float n = i - u[0].y;
        if (n > u[0].y) break;
        c = tap(vec2(${axis}) * texel);
        ${step}
      }
      gl_FragColor = ${finish};
    }`;
}

/** Red is the alpha of the nearest pixel that is over a tenth opaque; green, 255 less its distance. */
const ROWS: FilterPass<Stage['values']> = {
  fragment: /* @__PURE__ */ search(
    'n,0',
    'n=1.-abs(n)/255.;if(c.a>.1&&n*256.+c.a>best.g*256.+best.r)best.rg=vec2(c.a,n);',
    'best',
  ),
  software(output, input, width, height, { u }) {
    const least = (255 - u[1]) << 8;
    for (let row = 0; row < width * height; row += width) {
      // To the right, and back again.
      for (let n = 0, nearest = 0; n < width * 2; n++) {
        const at = row + (n < width ? n : width * 2 - 1 - n);
        const alpha = input[at] >>> 24;
        nearest = alpha > 25 ? 0xff00 | alpha : nearest - 256;
        if (nearest > least && nearest > output[at]) output[at] = nearest;
      }
    }
  },
};

/** Lays the colour u[1] behind `map`, out to the width u[0].x. */
const COLUMNS: FilterPass<Stage['values']> = {
  fragment: /* @__PURE__ */ search(
    '0,n',
    'best=max(best,min(u[0].x+c.r-length(vec2(255.-255.*c.g,n)),1.));',
    '(c=texture2D(map,uv))+u[1]*best*(1.-c.a)',
  ),
  software(output, input, width, height, { u, map }, context) {
    const content = pixelsOf((context as Stage).renderer, map);
    const color =
      (u[4] * 255 + 0.5) |
      ((u[5] * 255 + 0.5) << 8) |
      ((u[6] * 255 + 0.5) << 16) |
      ((u[7] * 255 + 0.5) << 24);
    const reach = u[1] | 0;
    const count = width * height;
    for (let at = 0; at < count; at++) {
      const nearest = input[at];
      if (!nearest) continue;
      const across = 255 - (nearest >> 8);
      const limit = u[0] + (nearest & 255) / 255;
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

  constructor(options?: FilterOptions<OutlineFilter>) {
    super(options);
    this.define(options, { width: [2, 0, 32], color: [0xffffff, packColor], isolate: [true] });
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
    const { values } = context as Stage;
    const { u } = values;
    const color = packColor(this.color);
    values.map = input;
    u[0] = Math.min(this.width * context.scale, MAX_WIDTH);
    u[1] = Math.ceil(u[0]);
    u[7] = (color >>> 24) / 255;
    for (let i = 0; i < 3; i++) u[4 + i] = (((color >> (i * 8)) & 255) / 255) * u[7];
    return context.run(COLUMNS, context.run(ROWS, input));
  }
}
