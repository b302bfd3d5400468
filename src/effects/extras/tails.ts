import { QUALITY } from '../../quality/levels.js';
import { ALPHA } from '../../render/batch.js';
import type { Renderer } from '../../render/renderer.js';
import type { Scene } from '../../scene/scene.js';
import type { Block } from '../../world/block.js';
import { VISIBLE } from '../../world/flags.js';
import { CIRCLE, GLOW } from '../../world/shapes.js';
import { OPAQUE } from '../packed-color.js';
import { Strip } from './strip.js';

/** A tail has at most this many pieces, and fewer where a block would have more than this in all. */
const MOST_PIECES = 32;
const MOST_KEPT = 2 ** 18;
/** How many pieces are drawn, for each particle of a quality level's budget. */
const DRAWN_PER_PARTICLE = 16;
/** A particle draws its tail in before it dies, this many times as fast as it grew. */
const RETRACTION = 3;
/** The share of a sprite's size that a tail starts with, unless it fills its square. */
const NARROW = 0.3;
/** The share of its first width that a tail ends with. */
const TIP_WIDTH = 0.4;
/** A sprite that crosses this share of the world in one step has wrapped round an edge. */
const WRAP_JUMP = 0.9;
/** In place of a tail's age, where there is none. */
const NO_TAIL = -1;

/**
 * Draws a fading line along the way that each sprite of a block came. The way is kept as points,
 * and drawn anew on each frame, so nothing is left behind and the frame rate does not show.
 */
export class Tails {
  readonly seconds: number;
  /** Whether the last frame drew none. */
  isIdle = true;
  readonly #scene: Scene;
  readonly #strip = new Strip();
  #block: Block | undefined;
  #pieces = 0;
  /** For each slot, x and y at each of the last ticks, in a ring; then where it was last seen. */
  #points = new Float32Array(0);
  /** For each slot: how many ticks its tail has grown for, and the life that it had left. */
  #ages = new Float32Array(0);
  #lives = new Float32Array(0);
  /** The time, in ticks. A piece is one tick long. It starts late, so that no tail reaches below 0. */
  #now = MOST_PIECES * 2;

  constructor(scene: Scene, seconds: number) {
    this.#scene = scene;
    this.seconds = seconds;
  }

  get #ring(): number {
    return this.#pieces + 2;
  }

  reset(): void {
    this.#ages.fill(NO_TAIL);
  }

  /** Notes where the sprites are, `dt` seconds after the last time. */
  record(block: Block, dt: number): void {
    if (block !== this.#block) this.#makeRoom(block);
    const { world, runtime } = this.#scene;
    const { first, count, mortal } = block;
    const { x, y, vx, vy, flags, life, lifetime } = mortal ? world.rawColumns : world.columns;
    const points = this.#points;
    const ages = this.#ages;
    const ring = this.#ring;
    const tick = this.seconds / this.#pieces;
    const ticks = dt / tick;
    const now = this.#now + ticks;
    const latest = Math.floor(now);
    const earliestDue = Math.max(Math.floor(this.#now) + 1, latest - ring + 1);
    // A still has no past, so it is made up.
    const lastingAge = runtime.host?.still ? this.#pieces : 0;
    this.#now = now;
    for (let i = 0, slot = first; i < count; i++, slot++) {
      if (!flags[slot]) {
        ages[i] = NO_TAIL;
        continue;
      }
      const base = i * (ring + 1) * 2;
      const seen = base + ring * 2;
      let stepX = x[slot] - points[seen];
      let stepY = y[slot] - points[seen + 1];
      let from = earliestDue;
      // A lasting sprite that moves in no time was laid out anew.
      const isReplaced = mortal ? life[slot] > this.#lives[i] : !dt && (stepX !== 0 || stepY !== 0);
      const isNew = ages[i] === NO_TAIL || isReplaced;
      const hasWrapped =
        Math.abs(stepX) > world.width * WRAP_JUMP || Math.abs(stepY) > world.height * WRAP_JUMP;
      if (isNew || hasWrapped) {
        // Its way so far is taken for straight.
        if (!isNew) ages[i] = 0;
        else ages[i] = mortal ? (lifetime[slot] - life[slot]) / tick : lastingAge;
        stepX = vx[slot] * tick;
        stepY = vy[slot] * tick;
        from = latest - Math.min(ring - 1, Math.ceil(ages[i]));
      } else {
        ages[i] += ticks;
        stepX /= ticks;
        stepY /= ticks;
      }
      for (let due = from; due <= latest; due++) {
        const at = base + (due % ring) * 2;
        points[at] = x[slot] - stepX * (now - due);
        points[at + 1] = y[slot] - stepY * (now - due);
      }
      points[seen] = x[slot];
      points[seen + 1] = y[slot];
      if (mortal) this.#lives[i] = life[slot];
    }
  }

  draw(renderer: Renderer, block: Block): void {
    const { world, runtime } = this.#scene;
    this.isIdle = true;
    if (block !== this.#block || !block.alive) return;
    const budget = QUALITY[runtime.quality].particleBudget * DRAWN_PER_PARTICLE;
    // Over the budget, tails have fewer and longer pieces; and then only some sprites have one.
    let stride = 1;
    while (stride < this.#pieces && (block.alive * this.#pieces) / stride > budget) stride *= 2;
    const every = Math.ceil(block.alive / budget);
    const { batch } = renderer;
    const { flags } = block.mortal ? world.rawColumns : world.columns;
    this.#strip.sizedByScreen = world.sizeUnit === 'screen';
    batch.setBlend(block.blend === 'normal' ? world.blend : block.blend);
    for (let i = 0; i < block.count; i += every) {
      if (flags[block.first + i] & VISIBLE && this.#ages[i] > 0)
        this.#drawTail(renderer, i, stride);
    }
  }

  #drawTail(renderer: Renderer, i: number, stride: number): void {
    const { first, mortal } = this.#block!;
    const { x, y, size, color, frame, life } = this.#scene.world.rawColumns;
    const { batch } = renderer;
    const strip = this.#strip;
    const points = this.#points;
    const slot = first + i;
    const ring = this.#ring;
    const now = this.#now;
    const base = i * (ring + 1) * 2;
    const pieces = this.#pieces;
    const retracted = mortal ? (life[slot] * RETRACTION * pieces) / this.seconds : pieces;
    const length = Math.min(pieces, this.#ages[i], retracted);
    const end = now - length;
    batch.color[0] = color[slot];
    const opacity = batch.rgba[ALPHA] / OPAQUE;
    const halfWidth =
      (size[slot] / 2) * (frame[slot] <= CIRCLE || frame[slot] === GLOW ? 1 : NARROW);
    strip.soft = frame[slot] === GLOW;
    strip.begin();
    strip.x = x[slot];
    strip.y = y[slot];
    strip.halfWidth = halfWidth;
    strip.opacity = opacity;
    strip.extend(renderer);
    // Pieces end on the same ticks from frame to frame, or a coarse tail would wobble.
    for (let tick = Math.floor(now / stride) * stride; tick > end; tick -= stride) {
      const left = (tick - end) / length;
      const at = base + (tick % ring) * 2;
      strip.x = points[at];
      strip.y = points[at + 1];
      strip.halfWidth = halfWidth * (TIP_WIDTH + (1 - TIP_WIDTH) * left);
      strip.opacity = opacity * left;
      strip.extend(renderer);
    }
    const older = Math.floor(end);
    const from = base + (older % ring) * 2;
    const hasNewer = older + 1 <= now;
    const to = base + (hasNewer ? (older + 1) % ring : ring) * 2;
    const part = (end - older) / (hasNewer ? 1 : now - older);
    strip.x = points[from] + (points[to] - points[from]) * part;
    strip.y = points[from + 1] + (points[to + 1] - points[from + 1]) * part;
    strip.halfWidth = halfWidth * TIP_WIDTH;
    strip.opacity = 0;
    strip.extend(renderer);
    if (strip.hasLength) this.isIdle = false;
  }

  #makeRoom(block: Block): void {
    let pieces = MOST_PIECES;
    while (pieces > 1 && pieces * block.count > MOST_KEPT) pieces /= 2;
    this.#block = block;
    this.#pieces = pieces;
    this.#points = new Float32Array(block.count * (this.#ring + 1) * 2);
    this.#ages = new Float32Array(block.count).fill(NO_TAIL);
    this.#lives = new Float32Array(block.count);
  }
}
