// Filters that take each pixel from somewhere else.
import { emptyRect } from '../math/bounds.js';
import { Matrix } from '../math/matrix.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import { ALPHA } from '../render/batch.js';
import type { Frame, Texture } from '../world/texture.js';
import { builtInShader, floats } from './built-in-shader.js';
import { Filter, HUGE, MAX_REACH, type FilterOptions } from './filter.js';
import { probe } from './image-probe.js';
import { checkFrame, drawOver } from './images.js';
import { hasArea, mapRect } from './rects.js';
import type { FilterContext, FilterPass } from './pass.js';
import displaceShader from './shaders/displace.frag.glsl';
import pixelateShader from './shaders/pixelate.frag.glsl';
import { pixelsOf, tap } from './software-pixels.js';
import type { FilterLayer } from './filter-layer.js';
import { TRACE, TRACES_BY_CONTENT } from './keys.js';

/** The most copies of a map each way; a smaller one is enlarged. */
const MAX_TILES = 128;

/** The value of a map's red or green that shifts nothing, and how far above it a full shift is. */
const NO_SHIFT = 128;
const FULL_SHIFT = 127;
const RED = 0;
const GREEN = 1;
// These small amounts settle ties the same way on every backend: in cells, and in pixels.
const CELL_NUDGE = 0.002;
const PIXEL_NUDGE = 0.02;

const scratch = /* @__PURE__ */ new Matrix();

type DisplaceUniforms = { map: Texture; amount: Float32Array };

const DISPLACE: FilterPass<DisplaceUniforms> = {
  fragment: /* @__PURE__ */ builtInShader(displaceShader, { NO_SHIFT, FULL_SHIFT }),
  software(output, input, width, height, { map, amount }, context) {
    const { renderer, matrix, filter } = context as FilterLayer;
    const { a, b, c, d } = matrix;
    const { smooth } = filter;
    const shifts = pixelsOf(renderer, map);
    const unit = (amount[0] * 256) / FULL_SHIFT;
    // x and y are the centre of a pixel, in 256ths.
    for (let y = 128, at = 0; y < height << 8; y += 256) {
      for (let x = 128; x < width << 8; x += 256, at++) {
        const shift = shifts[at];
        const middle = (shift >>> 24) * (NO_SHIFT / 255);
        const across = ((shift & 255) - middle) * unit;
        const down = (((shift >> 8) & 255) - middle) * unit;
        const fromX = (x + a * across + c * down + 0.5) | 0;
        const fromY = (y + b * across + d * down + 0.5) | 0;
        tap(output, at, input, width, fromX, fromY, smooth);
      }
    }
  },
};

type PixelateUniforms = { cellSize: Float32Array; nudge: Float32Array };

const PIXELATE: FilterPass<PixelateUniforms> = {
  fragment: /* @__PURE__ */ builtInShader(pixelateShader, { CELL_NUDGE }),
  software(output, input, width, height, { cellSize, nudge }, context) {
    const { matrix, filter } = context as FilterLayer;
    const { smooth } = filter;
    // From cells to pixels, and back.
    const { a, b, c, d, tx, ty } = scratch.copy(matrix).scale(cellSize[0]);
    const toCells = scratch.invert();
    let column = NaN;
    let row = NaN;
    for (let y = 0.5, at = 0; y < height; y++) {
      for (let x = 0.5; x < width; x++, at++) {
        const across = Math.floor(toCells.a * x + toCells.c * y + toCells.tx + CELL_NUDGE) + 0.5;
        const down = Math.floor(toCells.b * x + toCells.d * y + toCells.ty + CELL_NUDGE) + 0.5;
        if (across !== column || down !== row) {
          column = across;
          row = down;
          const fromX = ((a * column + c * row + tx + nudge[0]) * 256 + 0.5) | 0;
          const fromY = ((b * column + d * row + ty + nudge[0]) * 256 + 0.5) | 0;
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
  #uniforms: DisplaceUniforms | undefined;

  constructor(options?: FilterOptions<DisplacementFilter>) {
    super(options);
    this.define(options, {
      map: { initial: undefined, check: checkFrame },
      amount: { initial: 10, min: -MAX_REACH, max: MAX_REACH },
      size: { initial: 0, min: 0 },
      offsetX: { initial: 0, min: -HUGE },
      offsetY: { initial: 0, min: -HUGE },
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

  /** @internal */
  override [TRACES_BY_CONTENT](): boolean {
    return !this.size;
  }

  /** @internal */
  override [TRACE](point: Point, content: Rect): boolean {
    const { map } = this;
    if (!map) return true;
    const tile = this.#placeTile(map, content);
    if (!hasArea(tile)) return true;
    const across = (point.x - tile.x) / tile.width;
    const down = (point.y - tile.y) / tile.height;
    probe.u = across - Math.floor(across);
    probe.v = down - Math.floor(down);
    if (!probe.sample(map)) return true;
    const { color } = probe;
    point.x += ((color[RED] * 255 - color[ALPHA] * NO_SHIFT) * this.amount) / FULL_SHIFT;
    point.y += ((color[GREEN] * 255 - color[ALPHA] * NO_SHIFT) * this.amount) / FULL_SHIFT;
    return true;
  }

  override apply(input: Texture, context: FilterContext): Texture {
    const layer = context as FilterLayer;
    if (!this.map) return input;
    const map = layer.open();
    this.#drawTiles(layer, this.map);
    const uniforms = (this.#uniforms ??= { map, amount: floats() });
    uniforms.map = map;
    uniforms.amount[0] = this.amount;
    return context.run(DISPLACE, input, uniforms);
  }

  /** Where one copy of the map lies. */
  #placeTile(map: Frame, content: Rect): Rect {
    const { size } = this;
    const tile = this.#tile;
    tile.x = this.offsetX + (size ? 0 : content.x);
    tile.y = this.offsetY + (size ? 0 : content.y);
    tile.width = size || content.width;
    tile.height = size ? (size * map.height) / map.width : content.height;
    return tile;
  }

  /** Covers the layer's area with copies of the map. */
  #drawTiles(layer: FilterLayer, map: Frame): void {
    const { renderer, content } = layer;
    const tile = this.#placeTile(map, content);
    const { x: left, y: top } = tile;
    const toOwner = scratch.copy(layer.matrix).invert();
    const { x, y, width, height } = mapRect(toOwner, layer.area, this.#area);
    const across = Math.max(tile.width, width / MAX_TILES);
    const down = Math.max(tile.height, height / MAX_TILES);
    tile.width = across;
    tile.height = down;
    for (let row = -1; row <= height / down + 1; row++) {
      for (let column = -1; column <= width / across + 1; column++) {
        tile.x = x + ((left - x) % across) + column * across;
        tile.y = y + ((top - y) % down) + row * down;
        drawOver(renderer, map, tile);
      }
    }
  }
}

/** Fills each square of a grid with the colour at its centre. */
export class PixelateFilter extends Filter {
  /** The side of a square; 8 by default. */
  declare size: number;
  readonly #uniforms: PixelateUniforms = { cellSize: floats(), nudge: floats() };

  constructor(options?: FilterOptions<PixelateFilter>) {
    super(options);
    this.define(options, { size: { initial: 8, min: 0, max: MAX_REACH } });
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
    const uniforms = this.#uniforms;
    uniforms.cellSize[0] = this.size;
    uniforms.nudge[0] = this.smooth ? 0 : PIXEL_NUDGE;
    return this.size * context.scale > 1 ? context.run(PIXELATE, input, uniforms) : input;
  }
}
