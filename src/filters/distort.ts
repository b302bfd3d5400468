// Filters that take each pixel from somewhere else.
import { batchOf } from '../render/batch.js';
import { emptyRect } from '../math/bounds.js';
import type { Frame, Texture } from '../world/texture.js';
import { Filter, MAX_REACH, type FilterOptions } from './filter.js';
import { checkFrame, drawOver } from './images.js';
import { mapRect } from './layer.js';
import type { FilterContext, FilterPass } from './pass.js';
import { PRELUDE } from './shader-pass.js';
import { pixelsOf, tap } from './software-pixels.js';
import type { Stage } from './stage.js';

/** The most copies of a map each way; a smaller one is enlarged. */
const MAX_TILES = 128;

/** u[0] is the shift at full red or green. */
const DISPLACE: FilterPass<Stage['values']> = {
  fragment: /* glsl */ `${PRELUDE}
    void main() {
      vec4 shift = texture2D(map, uv);
      gl_FragColor = tap(toUv * (shift.rg * 255. - shift.a * 128.) * u[0].x / 127.);
    }`,
  software(output, input, width, height, { u, map }, context) {
    const { renderer, matrix, filter } = context as Stage;
    const { a, b, c, d } = matrix;
    const { smooth } = filter;
    const shifts = pixelsOf(renderer, map);
    const unit = (u[0] * 256) / 127;
    for (let y = 128, at = 0; y < height << 8; y += 256) {
      for (let x = 128; x < width << 8; x += 256, at++) {
        const shift = shifts[at];
        const middle = (shift >>> 24) * (128 / 255);
        const across = ((shift & 255) - middle) * unit;
        const down = (((shift >> 8) & 255) - middle) * unit;
        const fromX = (x + a * across + c * down + 0.5) | 0;
        const fromY = (y + b * across + d * down + 0.5) | 0;
        tap(output, at, input, width, fromX, fromY, smooth);
      }
    }
  },
};

/** u[0] is the side of a cell. The small amounts settle ties the same way on every backend. */
const PIXELATE: FilterPass<Stage['values']> = {
  fragment: /* glsl */ `${PRELUDE}
    void main() {
      vec2 centre = (floor(position / u[0].x + .002) + .5) * u[0].x;
      gl_FragColor = tap(toUv * (centre - position) + u[0].y * texel);
    }`,
  software(output, input, width, height, { u }, context) {
    const { renderer, matrix, filter } = context as Stage;
    const { smooth } = filter;
    const cells = batchOf(renderer).quad.copy(matrix).scale(u[0]);
    const { a, b, c, d, tx, ty } = cells;
    const { a: a2, b: b2, c: c2, d: d2, tx: tx2, ty: ty2 } = cells.invert();
    for (let y = 0.5, at = 0, column = NaN, row = 0; y < height; y++) {
      for (let x = 0.5; x < width; x++, at++) {
        const across = Math.floor(a2 * x + c2 * y + tx2 + 0.002) + 0.5;
        const down = Math.floor(b2 * x + d2 * y + ty2 + 0.002) + 0.5;
        if (across !== column || down !== row) {
          column = across;
          row = down;
          const fromX = ((a * column + c * row + tx + u[1]) * 256 + 0.5) | 0;
          const fromY = ((b * column + d * row + ty + u[1]) * 256 + 0.5) | 0;
          tap(output, at, input, width, fromX, fromY, smooth);
        } else output[at] = output[at - 1];
      }
    }
  },
};

/** Shifts pixels by a map, for water, heat and glass. */
export class DisplacementFilter extends Filter {
  /** Red says how far to the right a pixel is taken from, and green how far down; 128 is none. */
  declare map: Frame | undefined;
  /** The shift at full red or green; 10 by default. */
  declare amount: number;
  /** The width of the map, which repeats. At 0, the default, it is stretched over the content. */
  declare size: number;
  /** Slides the map. */
  declare offsetX: number;
  declare offsetY: number;
  readonly #area = emptyRect();
  readonly #tile = emptyRect();

  constructor(options?: FilterOptions<DisplacementFilter>) {
    super(options);
    this.define(options, {
      map: [undefined, checkFrame],
      amount: [10, -MAX_REACH, MAX_REACH],
      size: [0, 0],
      offsetX: [0, -1e9],
      offsetY: [0, -1e9],
    });
  }

  /** @internal */
  override spread(): number {
    return Math.abs(this.amount);
  }

  /** @internal */
  override isNeutral(): boolean {
    return !(this.map && this.amount);
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const { map, size } = this;
    const stage = context as Stage;
    const { renderer, values, content } = stage;
    if (!map) return input;
    values.map = stage.open();
    const tile = this.#tile;
    const toOwner = batchOf(renderer).quad.copy(stage.matrix).invert();
    const { x, y, width, height } = mapRect(toOwner, stage.area, this.#area);
    const across = (tile.width = Math.max(size || content.width, width / MAX_TILES));
    const tall = size ? (size * map.height) / map.width : content.height;
    const down = (tile.height = Math.max(tall, height / MAX_TILES));
    const left = this.offsetX + (size ? 0 : content.x);
    const top = this.offsetY + (size ? 0 : content.y);
    for (let row = -1; row <= height / down + 1; row++) {
      for (let column = -1; column <= width / across + 1; column++) {
        tile.x = x + ((left - x) % across) + column * across;
        tile.y = y + ((top - y) % down) + row * down;
        drawOver(renderer, map, tile);
      }
    }
    values.u[0] = this.amount;
    return context.run(DISPLACE, input);
  }
}

/** Fills each square of a grid with the colour at its centre. */
export class PixelateFilter extends Filter {
  /** The side of a square; 8 by default. */
  declare size: number;

  constructor(options?: FilterOptions<PixelateFilter>) {
    super(options);
    this.define(options, { size: [8, 0, MAX_REACH] });
  }

  /** @internal */
  override spread(): number {
    return this.size;
  }

  /** @internal */
  override isNeutral(): boolean {
    return !this.size;
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const { u } = (context as Stage).values;
    u[0] = this.size;
    u[1] = this.smooth ? 0 : 0.02;
    return this.size * context.scale > 1 ? context.run(PIXELATE, input) : input;
  }
}
