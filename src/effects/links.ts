import { ALPHA } from '../render/batch.js';
import { packColor, type Color } from '../math/color.js';
import { checkRange } from '../support/checks.js';
import type { Renderer } from '../render/renderer.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import type { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import { Line, LinkStyle, linkStyles } from './lines.js';
import { Neighbors } from './links-neighbors.js';
import { NearPairs } from './links-pairs.js';

export interface LinksOptions {
  /** Sprites nearer than this are joined; 100 pixels by default. */
  distance?: number;
  /** By default a line takes the colour of one of its sprites. */
  color?: Color;
  /** In the world's `sizeUnit`; 1 by default. */
  width?: number;
  /** Multiplies the opacity of every line, from 0 to 1; 1 by default. */
  alpha?: number;
}

/** In a clump, no more than this many lines meet at a sprite. */
const MAX_LINES_EACH = 24;
const MAX_LINES = 100_000;
/** A line has two ends. */
const MAX_ENDS = 2 * MAX_LINES;
/** A frame stops looking for neighbours after this many sprites and cells. */
const MAX_LOOKS = 10_000_000;
/** The lines of a frame are foretold from about this many sprites. */
const SAMPLES = 256;
/** Rationing starts and ends at these shares of `MAX_ENDS`: apart, so that it does not flicker. */
const RATION_FROM = 0.9;
const RATION_UNTIL = 0.7;
const DEFAULT_DISTANCE = 100;
const COLOR_BYTES = 4;
/** The alpha of a line that takes a sprite's colour. */
const BORROWED_ALPHA = 190;

/** Joins sprites that are near each other with lines, which fade as they lengthen. */
export class Links implements ScenePart {
  #options: LinksOptions = {};
  #scene: Scene | undefined;
  #alpha = 1;
  readonly #style = new LinkStyle();
  readonly #line = new Line();
  readonly #neighbors = new Neighbors();
  readonly #pairs = new NearPairs();
  #isRationed = false;

  constructor(options: LinksOptions = {}) {
    this.set(options);
  }

  /** The options that were set. */
  get options(): Readonly<LinksOptions> {
    return this.#options;
  }

  /** Changes some options; `undefined` restores a default. If it throws, nothing has changed. */
  set(changes: LinksOptions): void {
    const options = { ...this.#options, ...changes };
    checkRange('distance', options.distance ?? 0, 0);
    checkRange('width', options.width ?? 0, 0);
    checkRange('alpha', options.alpha ?? 1, 0, 1);
    this.#style.color[0] = packColor(options.color ?? 0);
    this.#style.hasColor = options.color !== undefined;
    this.#style.width = options.width ?? 1;
    this.#alpha = options.alpha ?? 1;
    this.#neighbors.distance = this.#pairs.distance = options.distance ?? DEFAULT_DISTANCE;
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
    const neighbors = this.#neighbors;
    if (!neighbors.distance || !this.#style.width || !this.#alpha) return;
    const { world } = this.#scene!;
    const { columns } = world;
    const grid = world.spatialIndex.currentGrid(columns);
    if (grid.hasLatecomers) grid.build(columns);
    neighbors.begin(columns, grid);
    const linesEach = this.#ration(columns, world.count);
    renderer.batch.setBlend('normal');
    this.#line.sizedByScreen = world.sizeUnit === 'screen';
    // Both ways draw the same lines.
    const isSparse = linesEach === MAX_LINES_EACH && this.#pairs.sweep(columns, grid);
    if (isSparse) this.#drawPairs(renderer, columns);
    else this.#drawCrowd(renderer, columns, linesEach);
  }

  #drawPairs(renderer: Renderer, columns: Columns): void {
    const neighbors = this.#neighbors;
    const { slots, end, degrees } = this.#pairs;
    for (let i = 0; i < columns.length; i++) {
      if (degrees[i] > MAX_LINES_EACH && neighbors.looks < MAX_LOOKS) {
        neighbors.find(i, MAX_LINES_EACH);
      } else {
        neighbors.reaches[i] = neighbors.distance;
      }
    }
    for (let at = 0, lines = 0; at < end && lines < MAX_LINES; at += 2) {
      const from = Math.min(slots[at], slots[at + 1]);
      if (this.#join(renderer, columns, from, Math.max(slots[at], slots[at + 1]))) lines++;
    }
  }

  #drawCrowd(renderer: Renderer, columns: Columns, linesEach: number): void {
    const neighbors = this.#neighbors;
    const { flags, length } = columns;
    for (let i = 0, lines = 0; i < length && lines < MAX_LINES; i++) {
      if (!(flags[i] & VISIBLE)) continue;
      neighbors.find(i, linesEach);
      // The later of two sprites draws their line, when the reach of both is known.
      const count = neighbors.keepBefore(i);
      for (let n = 0; n < count; n++) {
        if (this.#join(renderer, columns, neighbors.found.slots[n], i)) lines++;
      }
      if (neighbors.looks > MAX_LOOKS) return;
    }
  }

  /** How many lines each sprite may have, so that the last sprites get their share of a frame's. */
  #ration({ flags, length }: Columns, sprites: number): number {
    if (sprites * MAX_LINES_EACH <= MAX_ENDS) return MAX_LINES_EACH;
    const stride = (length / SAMPLES) | 1;
    let expected = 0;
    for (let i = 0; i < length; i += stride) {
      if (!(flags[i] & VISIBLE)) continue;
      this.#neighbors.find(i, MAX_LINES_EACH);
      expected += Math.min(this.#neighbors.found.count - 1, MAX_LINES_EACH) * stride;
    }
    this.#isRationed = expected > MAX_ENDS * (this.#isRationed ? RATION_UNTIL : RATION_FROM);
    return this.#isRationed ? Math.max(1, (MAX_ENDS / sprites) | 0) : MAX_LINES_EACH;
  }

  /** Draws the line between two sprites, if each reaches the other. */
  #join(renderer: Renderer, columns: Columns, from: number, to: number): boolean {
    const { x, y, color, colorBytes } = columns;
    const { reaches } = this.#neighbors;
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    const length = Math.sqrt(dx * dx + dy * dy);
    const nearness = 1 - length / (reaches[from] < reaches[to] ? reaches[from] : reaches[to]);
    if (!(length > 0 && nearness > 0)) return false;
    const { batch } = renderer;
    const style = this.#style;
    const line = this.#line;
    const shown =
      Math.min(colorBytes[from * COLOR_BYTES + ALPHA], colorBytes[to * COLOR_BYTES + ALPHA]) / 255;
    batch.color[0] = style.hasColor ? style.color[0] : color[from];
    if (!style.hasColor) batch.rgba[ALPHA] = BORROWED_ALPHA;
    line.fromX = x[from];
    line.fromY = y[from];
    line.toX = x[to];
    line.toY = y[to];
    line.width = style.width;
    line.opacity = nearness * shown * this.#alpha;
    line.draw(renderer);
    return true;
  }
}
