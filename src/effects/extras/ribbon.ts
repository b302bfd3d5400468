import { QUALITY } from '../../quality/levels.js';
import { ALPHA } from '../../render/batch.js';
import type { Renderer } from '../../render/renderer.js';
import type { BlendMode } from '../../world/blend.js';
import { GLOW } from '../../world/shapes.js';
import type { World } from '../../world/world.js';
import type { Effect } from '../effect.js';
import { paletteOf, spanOf } from '../ranges.js';

/** Where the pointer is in the world, and where it was a step ago, measured from there. */
interface PointerStep {
  inside: boolean;
  x: number;
  y: number;
  backX: number;
  backY: number;
}

const TICKS_PER_SECOND = 240;
/** The ribbon's head goes this share of the way each tick, twice over, which rounds off corners. */
const EASING = 0.3;
const DEFAULT_WIDTH = 28;
/** These show on dark and light pages alike. */
const DEFAULT_COLORS = ['#2fd6ff', '#7a6bff', '#ff4f9a'];
/** Glows lie this share of their radius apart, which is near enough for them to merge. */
const SPACING = 0.2;
/** Nor are they ever nearer than this many pixels. */
const LEAST_SPACING = 0.5;
/** A wide faint halo, the band, and a bright core. Each has its width, its opacity and how white it is. */
const LAYERS = [
  { scale: 2.6, opacity: 0.09, whiteness: 0 },
  { scale: 0.75, opacity: 0.4, whiteness: 0 },
  { scale: 0.3, opacity: 0.35, whiteness: 0.85 },
];
/** The share of its width that the ribbon ends with, and the share of its length that fades. */
const TIP_WIDTH = 0.1;
const FADING = 0.5;
const CHANNELS = 4;
const WHITE = 255;

/** A glowing band along the way that the pointer came, made of overlapping glows. */
export class Ribbon {
  /** x and y at each of the last ticks, in a ring; NaN while the pointer was outside. */
  readonly #points: Float32Array;
  readonly #ticks: number;
  readonly #radius: number;
  readonly #alpha: number;
  readonly #blend: BlendMode;
  /** The colours from head to tail, a channel at a time. */
  readonly #colors: Uint8Array;
  #head = 0;
  /** The part of a tick that has passed, and the ticks since the pointer was last inside. */
  #credit = 0;
  #absence = Infinity;
  /** The first of the two easings. */
  #leadX = 0;
  #leadY = 0;
  /** The length of the way, in pixels. */
  #length = 0;
  #sizedByScreen = false;

  constructor({ trail, size, alpha, color, colorCurve, blend = 'normal' }: Effect) {
    const sizes = spanOf(size ?? DEFAULT_WIDTH);
    const alphas = spanOf(alpha ?? 1);
    this.#ticks = Math.ceil(trail! * TICKS_PER_SECOND) + 1;
    this.#points = new Float32Array(this.#ticks * 2).fill(NaN);
    this.#radius = (sizes.least + sizes.width) / 2;
    this.#alpha = alphas.least + alphas.width;
    this.#blend = blend;
    this.#colors = new Uint8Array(paletteOf(colorCurve ?? color ?? DEFAULT_COLORS).buffer);
  }

  get isIdle(): boolean {
    return this.#absence >= this.#ticks;
  }

  reset(): void {
    this.#points.fill(NaN);
    this.#absence = Infinity;
  }

  follow(pointer: PointerStep, dt: number): void {
    const points = this.#points;
    if (!pointer.inside && this.isIdle) return;
    const ticks = dt * TICKS_PER_SECOND;
    const credit = this.#credit + ticks;
    const due = Math.floor(credit);
    this.#credit = credit - due;
    for (let tick = Math.max(1, due - this.#ticks); tick <= due; tick++) {
      const before = this.#head * 2;
      this.#head = (this.#head + 1) % this.#ticks;
      const at = this.#head * 2;
      if (!pointer.inside) {
        points[at] = NaN;
        this.#absence++;
        continue;
      }
      const back = (credit - tick) / ticks;
      const x = pointer.x + pointer.backX * back;
      const y = pointer.y + pointer.backY * back;
      const enters = this.#absence > 0;
      this.#leadX = enters ? x : this.#leadX + (x - this.#leadX) * EASING;
      this.#leadY = enters ? y : this.#leadY + (y - this.#leadY) * EASING;
      points[at] = enters ? x : points[before] + (this.#leadX - points[before]) * EASING;
      points[at + 1] = enters
        ? y
        : points[before + 1] + (this.#leadY - points[before + 1]) * EASING;
      this.#absence = 0;
    }
  }

  draw(renderer: Renderer, { sizeUnit }: World): void {
    if (this.isIdle) return;
    this.#sizedByScreen = sizeUnit === 'screen';
    renderer.batch.setBlend(this.#blend);
    this.#measure();
    for (let layer = 0; layer < LAYERS.length; layer++) this.#drawLayer(renderer, LAYERS[layer]);
  }

  /** Where a tick's point lies, counted from the oldest. */
  #offsetOf(tick: number): number {
    return ((this.#head + 1 + tick) % this.#ticks) * 2;
  }

  #measure(): void {
    const points = this.#points;
    let length = 0;
    for (let tick = 1; tick < this.#ticks; tick++) {
      const from = this.#offsetOf(tick - 1);
      const to = this.#offsetOf(tick);
      length +=
        Math.sqrt((points[to] - points[from]) ** 2 + (points[to + 1] - points[from + 1]) ** 2) || 0;
    }
    this.#length = length;
  }

  #drawLayer(renderer: Renderer, { scale, opacity, whiteness }: (typeof LAYERS)[number]): void {
    const { batch, matrix } = renderer;
    const { quad, rgba } = batch;
    const points = this.#points;
    const colors = this.#colors;
    const lastStop = colors.length / CHANNELS - 1;
    const { particleBudget } = QUALITY[renderer.quality];
    const sizes = this.#sizedByScreen ? renderer.screenMatrix : matrix;
    // Glows are spaced in the world, and under the most zoomed axis they must still merge.
    const worldPerSize = Math.min(
      Math.sqrt((sizes.a ** 2 + sizes.b ** 2) / (matrix.a ** 2 + matrix.b ** 2)),
      Math.sqrt((sizes.c ** 2 + sizes.d ** 2) / (matrix.c ** 2 + matrix.d ** 2)),
    );
    const leastSpacing = Math.max(LEAST_SPACING * worldPerSize, this.#length / particleBudget);
    let along = 0;
    for (let tick = 1; tick < this.#ticks; tick++) {
      const from = this.#offsetOf(tick - 1);
      const to = this.#offsetOf(tick);
      const stepX = points[to] - points[from];
      const stepY = points[to + 1] - points[from + 1];
      const length = Math.sqrt(stepX * stepX + stepY * stepY) || 0;
      while (along < length) {
        const part = along / length;
        const freshness = (tick - 1 + part) / (this.#ticks - 1);
        const radius = this.#radius * scale * (TIP_WIDTH + (1 - TIP_WIDTH) * Math.sqrt(freshness));
        const stop = (1 - freshness) * lastStop;
        const first = (stop | 0) * CHANNELS;
        const second = Math.ceil(stop) * CHANNELS;
        for (let channel = 0; channel < CHANNELS; channel++) {
          const start = colors[first + channel];
          const value = start + (colors[second + channel] - start) * (stop % 1);
          if (channel !== ALPHA) rgba[channel] = value + (WHITE - value) * whiteness * freshness;
          else
            rgba[ALPHA] =
              value * opacity * this.#alpha * renderer.alpha * Math.min(1, freshness / FADING);
        }
        const x = points[from] + stepX * part;
        const y = points[from + 1] + stepY * part;
        quad.a = sizes.a * radius;
        quad.b = sizes.b * radius;
        quad.c = sizes.c * radius;
        quad.d = sizes.d * radius;
        quad.tx = matrix.a * x + matrix.c * y + matrix.tx;
        quad.ty = matrix.b * x + matrix.d * y + matrix.ty;
        batch.addShape(GLOW);
        along += Math.max(leastSpacing, radius * SPACING * worldPerSize);
      }
      along -= length;
    }
  }
}
