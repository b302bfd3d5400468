import { ALPHA } from '../render/batch.js';
import { packColor, type Color } from '../math/color.js';
import { checkRange } from '../support/checks.js';
import type { Renderer } from '../render/renderer.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import { VISIBLE } from '../world/flags.js';
import { SpatialGrid } from '../world/spatial-grid.js';
import { Line, LineStyle, linkStyles } from './lines.js';

export interface LinksOptions {
  /** Sprites nearer than this are joined; 100 pixels by default. */
  distance?: number;
  /** By default a line takes the colour of one of its sprites. */
  color?: Color;
  /** 1 pixel by default. */
  width?: number;
  /** Multiplies the opacity of every line, from 0 to 1; 1 by default. */
  alpha?: number;
}

/** In a clump, each sprite looks at no more than this many others and starts this many lines. */
const MAX_LOOKS = 64;
const MAX_LINES_EACH = 12;
const MAX_LINES = 100_000;
const DEFAULT_DISTANCE = 100;
/** A sprite's own cell, then four of its eight neighbours, so that each pair is met once. */
const CELLS_ACROSS = [0, 1, -1, 0, 1];
const CELLS_DOWN = [0, 0, 1, 1, 1];
const COLOR_BYTES = 4;
/** The alpha of a line that takes a sprite's colour. */
const BORROWED_ALPHA = 190;

/** Joins sprites that are near each other with lines, which fade as they lengthen. */
export class Links implements ScenePart {
  #options: LinksOptions = {};
  #scene: Scene | undefined;
  #alpha = 1;
  readonly #style = new LineStyle();
  readonly #line = new Line();
  readonly #grid = new SpatialGrid();

  constructor(options: LinksOptions = {}) {
    this.set(options);
  }

  /** Changes some options; `undefined` restores a default. */
  set(changes: LinksOptions): void {
    const options = { ...this.#options, ...changes };
    checkRange('distance', options.distance ?? 0, 0);
    checkRange('width', options.width ?? 0, 0);
    checkRange('alpha', options.alpha ?? 1, 0, 1);
    this.#style.color[0] = packColor(options.color ?? 0);
    this.#style.hasColor = options.color !== undefined;
    this.#style.width = options.width ?? 1;
    this.#alpha = options.alpha ?? 1;
    this.#options = options;
    this.#scene?.runtime.invalidate();
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    this.#scene = scene;
    linkStyles.set(scene, this.#style);
  }

  /** @internal */
  detach(): void {
    if (linkStyles.get(this.#scene!) === this.#style) linkStyles.delete(this.#scene!);
  }

  /** @internal */
  renderBackground(renderer: Renderer): void {
    const { distance = DEFAULT_DISTANCE, width = 1 } = this.#options;
    if (!distance || !width || !this.#alpha) return;
    const { columns } = this.#scene!.world;
    const { flags, length } = columns;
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
    const { batch } = renderer;
    const { x, y, color, colorBytes } = this.#scene!.world.columns;
    const style = this.#style;
    const line = this.#line;
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    const shown =
      Math.min(colorBytes[from * COLOR_BYTES + ALPHA], colorBytes[to * COLOR_BYTES + ALPHA]) / 255;
    batch.color[0] = style.hasColor ? style.color[0] : color[from];
    if (!style.hasColor) batch.rgba[ALPHA] = BORROWED_ALPHA;
    line.fromX = x[from];
    line.fromY = y[from];
    line.toX = x[to];
    line.toY = y[to];
    line.width = style.width;
    line.opacity = (1 - Math.sqrt(dx * dx + dy * dy) / this.#grid.cellSize) * shown * this.#alpha;
    line.draw(renderer);
  }
}
