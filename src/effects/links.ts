import { ALPHA } from '../render/batch.js';
import { packColor, type Color } from '../math/color.js';
import { checkRange } from '../support/checks.js';
import { VERTEX_UV, VERTEX_WORDS } from '../render/vertex.js';
import type { Renderer } from '../render/renderer.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import { VISIBLE } from '../world/flags.js';
import { SQUARE } from '../world/shapes.js';
import { SpatialGrid } from '../world/spatial-grid.js';

export interface LinksOptions {
  /** Sprites nearer than this are joined; 100 pixels by default. */
  distance?: number;
  /** By default a line takes the colour of one of its sprites. */
  color?: Color;
  /** 1 pixel by default. */
  width?: number;
}

/** In a clump, each sprite looks at no more than this many others and starts this many lines. */
const MAX_LOOKS = 64;
const MAX_LINES_EACH = 12;
const MAX_LINES = 100_000;
const DEFAULT_DISTANCE = 100;
/** A sprite's own cell, then four of its eight neighbours, so that each pair is met once. */
const CELLS_ACROSS = [0, 1, -1, 0, 1];
const CELLS_DOWN = [0, 0, 1, 1, 1];
/** Each corner of a line's quad: at which end, and on which side. */
const CORNER_ENDS = [0, 1, 1, 0];
const CORNER_SIDES = [-1, -1, 1, 1];
const COLOR_BYTES = 4;
/** The alpha of a line that takes a sprite's colour. */
const BORROWED_ALPHA = 190;

/** Joins sprites that are near each other with lines, which fade as they lengthen. */
export class Links implements ScenePart {
  #options: LinksOptions = {};
  #scene: Scene | undefined;
  readonly #color = new Uint32Array(1);
  readonly #grid = new SpatialGrid();

  constructor(options: LinksOptions = {}) {
    this.set(options);
  }

  /** Changes some options; `undefined` restores a default. */
  set(changes: LinksOptions): void {
    const options = { ...this.#options, ...changes };
    checkRange('distance', options.distance ?? 0, 0);
    checkRange('width', options.width ?? 0, 0);
    this.#color[0] = packColor(options.color ?? 0);
    this.#options = options;
    this.#scene?.runtime.invalidate();
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    this.#scene = scene;
  }

  /** @internal */
  renderBackground(renderer: Renderer): void {
    const { distance = DEFAULT_DISTANCE, width = 1 } = this.#options;
    const { columns } = this.#scene!.world;
    const { flags, length } = columns;
    if (!distance || !width) return;
    this.#grid.build(columns, distance, VISIBLE);
    renderer.batch.setBlend('normal');
    for (let i = 0, lines = 0; i < length && lines < MAX_LINES; i++) {
      if (flags[i] & VISIBLE) lines += this.#joinNeighbors(renderer, i);
    }
  }

  /** Draws the lines that sprite `i` starts, and returns how many. */
  #joinNeighbors(renderer: Renderer, i: number): number {
    const { x, y, flags, length } = this.#scene!.world.columns;
    const grid = this.#grid;
    const { heads, next, cellSize: distance } = grid;
    const column = Math.floor(x[i] / distance) | 0;
    const row = Math.floor(y[i] / distance) | 0;
    // A table under four cells wide would show a sprite the same cell twice, so it is walked whole.
    const walksAll = grid.bits < 2;
    const cells = walksAll ? 1 : CELLS_ACROSS.length;
    let looks = 0;
    let lines = 0;
    for (let cell = 0; cell < cells; cell++) {
      // In its own cell, it looks only at those that come after it.
      let other = walksAll ? i + 1 : next[i];
      if (cell > 0) other = heads[grid.cell(column + CELLS_ACROSS[cell], row + CELLS_DOWN[cell])];
      for (; other >= 0 && other < length; other = walksAll ? other + 1 : next[other]) {
        if (looks === MAX_LOOKS || lines === MAX_LINES_EACH) return lines;
        looks++;
        const dx = x[other] - x[i];
        const dy = y[other] - y[i];
        if (!(dx * dx + dy * dy < distance * distance && flags[other] & VISIBLE)) continue;
        lines++;
        this.#drawLine(renderer, Math.min(i, other), Math.max(i, other));
      }
    }
    return lines;
  }

  #drawLine(renderer: Renderer, from: number, to: number): void {
    const { matrix, alpha } = renderer;
    const batch = renderer.batch;
    const { x, y, color: colors, colorBytes } = this.#scene!.world.columns;
    const { distance = DEFAULT_DISTANCE, width = 1, color } = this.#options;
    const { a, b, c, d, tx, ty } = matrix;
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    const alongX = a * dx + c * dy;
    const alongY = b * dx + d * dy;
    const span = Math.sqrt(alongX * alongX + alongY * alongY);
    if (!span) return;
    const half = (width * Math.sqrt(Math.abs(a * d - b * c))) / 2;
    // A line under a pixel wide is drawn a pixel wide, and fainter.
    const drawn = Math.max(half, 0.5);
    const shown =
      Math.min(colorBytes[from * COLOR_BYTES + ALPHA], colorBytes[to * COLOR_BYTES + ALPHA]) / 255;
    batch.color[0] = color === undefined ? colors[from] : this.#color[0];
    if (color === undefined) batch.rgba[ALPHA] = BORROWED_ALPHA;
    batch.rgba[ALPHA] *=
      (1 - Math.sqrt(dx * dx + dy * dy) / distance) * shown * alpha * (half / drawn);
    // A square with hard ends, and half a pixel more on each side for the smooth edge.
    let at = batch.reserve(SQUARE);
    const { floats } = batch;
    for (let corner = 0; corner < CORNER_ENDS.length; corner++, at += VERTEX_WORDS) {
      const along = CORNER_ENDS[corner];
      const side = CORNER_SIDES[corner] * (drawn + 0.5);
      floats[at] = a * x[from] + c * y[from] + tx + alongX * along - (alongY * side) / span;
      floats[at + 1] = b * x[from] + d * y[from] + ty + alongY * along + (alongX * side) / span;
      floats[at + VERTEX_UV] = 0;
      floats[at + VERTEX_UV + 1] = side / drawn;
    }
  }
}
