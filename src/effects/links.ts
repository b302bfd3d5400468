import { batchOf } from '../render/batch.js';
import { packColor, type Color } from '../math/color.js';
import { checkRange } from '../support/checks.js';
import { VERTEX_WORDS } from '../render/vertex.js';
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
    const { distance = 100, width = 1 } = this.#options;
    const { columns } = this.#scene!.world;
    const { x, y, flags, length } = columns;
    const grid = this.#grid;
    if (!distance || !width) return;
    grid.build(columns, distance, VISIBLE);
    const { heads, next } = grid;
    // A table under four cells wide would show a sprite the same cell twice, so it is walked whole.
    const tiny = grid.bits < 2;
    batchOf(renderer).setBlend('normal');
    for (let i = 0, total = 0; i < length && total < MAX_LINES; i++) {
      if (!(flags[i] & VISIBLE)) continue;
      const column = Math.floor(x[i] / distance) | 0;
      const row = Math.floor(y[i] / distance) | 0;
      let looks = 0;
      let lines = 0;
      // Its own cell from itself on, then four of the eight neighbours: each pair is met once.
      for (let step = 4; step < (tiny ? 5 : 9); step++) {
        let other = tiny
          ? i + 1
          : step === 4
            ? next[i]
            : heads[grid.cell(column + (step % 3) - 1, row + ((step / 3) | 0) - 1)];
        for (
          ;
          other >= 0 && other < length && looks++ < MAX_LOOKS && lines < MAX_LINES_EACH;
          other = tiny ? other + 1 : next[other]
        ) {
          const dx = x[other] - x[i];
          const dy = y[other] - y[i];
          if (!(dx * dx + dy * dy < distance * distance && flags[other] & VISIBLE)) continue;
          lines++;
          this.#drawLine(renderer, i < other ? i : other, i < other ? other : i);
        }
      }
      total += lines;
    }
  }

  #drawLine(renderer: Renderer, from: number, to: number): void {
    const { matrix, alpha } = renderer;
    const batch = batchOf(renderer);
    const { x, y, color: colors, colorBytes } = this.#scene!.world.columns;
    const { distance = 100, width = 1, color } = this.#options;
    const { a, b, c, d, tx, ty } = matrix;
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    const alongX = a * dx + c * dy;
    const alongY = b * dx + d * dy;
    const span = Math.sqrt(alongX * alongX + alongY * alongY);
    if (!span) return;
    const half = (width * Math.sqrt(Math.abs(a * d - b * c))) / 2;
    const drawn = Math.max(half, 0.5);
    const shown = Math.min(colorBytes[from * 4 + 3], colorBytes[to * 4 + 3]) / 255;
    batch.color[0] = color === undefined ? colors[from] : this.#color[0];
    if (color === undefined) batch.rgba[3] = 190;
    batch.rgba[3] *= (1 - Math.sqrt(dx * dx + dy * dy) / distance) * shown * alpha * (half / drawn);
    // A square with hard ends, and half a pixel more on each side for the smooth edge.
    let at = batch.reserve(SQUARE);
    const { floats } = batch;
    for (let corner = 0; corner < 4; corner++, at += VERTEX_WORDS) {
      const along = ((corner + 1) & 2) / 2;
      const side = ((corner & 2) - 1) * (drawn + 0.5);
      floats[at] = a * x[from] + c * y[from] + tx + alongX * along - (alongY * side) / span;
      floats[at + 1] = b * x[from] + d * y[from] + ty + alongY * along + (alongX * side) / span;
      floats[at + 2] = 0;
      floats[at + 3] = side / drawn;
    }
  }
}
