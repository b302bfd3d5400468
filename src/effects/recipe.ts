import { packColor, type Color } from '../math/color.js';
import { clamp, TAU } from '../math/numbers.js';
import { SHAPES } from '../world/shapes.js';
import type { World } from '../world/world.js';
import type { Length, EmitterOptions, NumberRange, Pattern } from './options.js';
import { LAYOUTS, type Place } from './patterns.js';

/** An emitter's options, with what only presets set. */
export interface Settings extends EmitterOptions {
  /** Flattens a turning pattern, as if seen from the side. */
  tilt?: number;
  /** Has the last word on each sprite. */
  tune?: (sprite: Recipe, index: number) => void;
}

// Places in `Recipe.dice`. Those below are the pattern's.
export const SIZE_DIE = 5;
export const SPEED_DIE = 6;
export const ALPHA_DIE = 7;
export const COLOR_DIE = 8;

/** Amber through pink and violet to cyan, which all show on dark and light pages alike. */
const SPECTRUM = [
  255, 190, 70, 255, 105, 105, 225, 75, 200, 135, 95, 250, 55, 140, 250, 30, 205, 225,
];

/** The least value of a range, and how far above it the greatest lies. */
export function spanOf(range: NumberRange): number[] {
  const [min, max = min] = [range].flat();
  return [min, max - min];
}

export function paletteOf(colors: NonNullable<EmitterOptions['color']>): Int32Array {
  const isList = Array.isArray(colors) && typeof colors[0] !== 'number';
  return Int32Array.from((isList ? colors : [colors]) as Color[], packColor);
}

function spectrum(): number[][] {
  return Array.from({ length: 60 }, (_, step) => {
    const stop = ((step / 12) | 0) * 3;
    return [stop, stop + 1, stop + 2].map(
      (at) => SPECTRUM[at] + ((SPECTRUM[at + 3] - SPECTRUM[at]) * (step % 12)) / 12,
    );
  });
}

function pixels(distance: Length, whole: number): number {
  return typeof distance === 'string' ? (parseFloat(distance) * whole) / 100 : distance;
}

/**
 * Works out any sprite of an emitter from the seed and its number alone, so that one property can
 * be written again without disturbing the rest. The results are fields, which keeps them unboxed.
 */
export class Recipe {
  /** From the centre. */
  x = 0;
  y = 0;
  vx = 0;
  vy = 0;
  /** The way that is outward, and the speed along it. */
  angle = 0;
  speed = 0;
  cos = 1;
  sin = 0;
  size = 0;
  rotation = 0;
  spin = 0;
  /** The place in the palette, from 0 to 1. */
  tone = 0;
  /** Scales a size that the user left to the pattern. */
  weight = 1;
  /** Scales the alpha of a pattern that was thinned. */
  shine = 1;
  alpha = 1;
  /** Numbers from 0 to 1 that belong to this sprite. */
  readonly dice = new Float64Array(12);

  readonly pattern: Pattern;
  readonly centerX: number;
  readonly centerY: number;
  /** The stated radius, or one that fits the world. */
  readonly radius: number;
  readonly frame: number;
  /** Set by the pattern: the area that it covers, and a wave's step in phase from sprite to sprite. */
  area = 0;
  phaseStep = 0;
  readonly #place: Place;
  readonly #palette: Int32Array;
  /** Whether the alpha follows from how crowded the pattern is. */
  readonly thins: boolean;
  /** The least and the span of direction, size, speed, alpha, spread, rotation and spin; NaN if not set. */
  readonly #spans: Float64Array;
  readonly #weighs: boolean;
  readonly #tune: Settings['tune'];

  constructor(
    readonly settings: Settings,
    readonly world: World,
    readonly count: number,
    readonly seed: number,
  ) {
    const { x = '50%', y = '50%', radius = '46%', frame, shape = 'circle', color } = settings;
    const { width, height } = world;
    this.centerX = pixels(x, width);
    this.centerY = pixels(y, height);
    this.radius = pixels(radius, Math.min(width, height));
    this.frame = frame ? world.addFrame(frame) : SHAPES.indexOf(shape);
    this.#place = LAYOUTS[(this.pattern = settings.pattern ?? 'random')](this);
    this.#palette = paletteOf(color ?? (frame ? '#fff' : spectrum()));
    const room = Math.sqrt(this.area / count);
    const [least, spare] = spanOf(
      settings.size ?? frame?.size ?? (room ? Math.min(1 + room * 0.3, 7) : 6),
    );
    // Sprites that lie many deep are thinned, so that a dense pattern shows its structure.
    const cover = room / (least + spare / 2);
    this.thins =
      settings.alpha === undefined && !frame && cover > 0 && !/random|grid/.test(this.pattern);
    const { speed, direction, rotation = 0, spin = 0, spread = 0 } = settings;
    const alpha = settings.alpha ?? (this.thins ? clamp(cover * cover, 0.06, 1) : 1);
    const ranges: NumberRange[] = [
      direction ?? NaN,
      [least, least + spare],
      speed ?? NaN,
      alpha,
      [-spread / 2, spread / 2],
      rotation,
      spin,
    ];
    this.#spans = Float64Array.from(ranges.flatMap(spanOf));
    this.#weighs = settings.size === undefined && !frame;
    this.#tune = settings.tune;
  }

  /** Sets `cos` and `sin` from `angle`, by a series for a quarter of it: far quicker than `Math`. */
  aim(): void {
    const turns = this.angle / TAU;
    const quarter = (turns - Math.floor(turns + 0.5)) * (TAU / 4);
    const square = quarter * quarter;
    const sin =
      quarter * (1 - square * (1 / 6 - square * (1 / 120 - square * (1 / 5040 - square / 362880))));
    const halfSin = 2 * sin * Math.sqrt(1 - sin * sin);
    this.sin = 2 * halfSin * (1 - 2 * sin * sin);
    this.cos = 1 - 2 * halfSin * halfSin;
  }

  /** Sets `dice` to the numbers that belong to `index`. */
  roll(index: number): void {
    const { dice } = this;
    let state = Math.imul(index, 0x2c1b3c6d) ^ Math.imul(this.seed, 0x297a2d39);
    for (let i = 0; i < 12; i++) {
      state = (state + 0x9e3779b9) | 0;
      const bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
      dice[i] = (Math.imul(bits ^ (bits >>> 15), 0x735a2d97) >>> 8) * 2 ** -24;
    }
  }

  /** Sets the fields to those of sprite `index`, which stands at `place` in the pattern. */
  cast(index: number, place: number): void {
    const { dice } = this;
    const spans = this.#spans;
    this.roll(index);
    this.tone = dice[COLOR_DIE];
    this.#place(this, dice, place);
    if (spans[0] >= -Infinity) this.angle = spans[0] + spans[1] * dice[4];
    this.size = (spans[2] + spans[3] * dice[SIZE_DIE]) * (this.#weighs ? this.weight : 1);
    if (spans[4] >= 0) this.speed = spans[4] + spans[5] * dice[SPEED_DIE];
    this.alpha = spans[6] + spans[7] * dice[ALPHA_DIE];
    if (this.thins && this.alpha < 1) this.alpha = Math.min(this.alpha * this.shine, 1);
    this.angle += spans[8] + spans[9] * dice[9];
    this.rotation = spans[10] + spans[11] * dice[10];
    this.spin = spans[12] + spans[13] * dice[11];
    if (this.speed) this.aim();
    this.vx = this.speed * this.cos;
    this.vy = this.speed * this.sin;
    this.#tune?.(this, index);
  }

  /** Writes the colour of the last sprite cast. */
  paint(colors: Uint32Array, slot: number): void {
    const palette = this.#palette;
    const color = palette[clamp((this.tone * palette.length) | 0, 0, palette.length - 1)];
    colors[slot] = (color & 0xffffff) | (((color >>> 24) * this.alpha + 0.5) << 24);
  }
}
