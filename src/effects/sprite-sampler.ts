import { clamp } from '../math/numbers.js';
import { SHAPES } from '../world/shapes.js';
import type { World } from '../world/world.js';
import type { Behavior } from './behaviors/behavior.js';
import { anyNonZero, Stream, type Drafts } from './drafts.js';
import type { Effect } from './effect.js';
import type { NumberRange } from './options.js';
import { ALPHA_SHIFT, RGB_BITS } from './packed-color.js';
import { PATTERN_BY_NAME } from './patterns/index.js';
import type { Layout } from './patterns/pattern.js';
import { paletteOf, spanOf, type Span } from './ranges.js';
import { regionOf, type Region } from './region.js';

/** Amber through pink and violet to cyan, which all show on dark and light pages alike. */
const SPECTRUM = [
  [255, 190, 70],
  [255, 105, 105],
  [225, 75, 200],
  [135, 95, 250],
  [55, 140, 250],
  [30, 205, 225],
];
const STEPS_BETWEEN_STOPS = 12;
const FAINTEST = 0.06;

/** For an emitter that was given none. */
export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 30);
}

function spectrum(): number[][] {
  return SPECTRUM.slice(1).flatMap((to, stop) =>
    Array.from({ length: STEPS_BETWEEN_STOPS }, (_, step) =>
      SPECTRUM[stop].map(
        (from, channel) => from + ((to[channel] - from) * step) / STEPS_BETWEEN_STOPS,
      ),
    ),
  );
}

/** The size that suits sprites that lie `spacing` pixels apart, or that start from one point. */
function sizeFor(spacing: number): number {
  return spacing ? Math.min(1 + spacing * 0.3, 7) : 6;
}

function spanIfSet(range: NumberRange | undefined): Span | undefined {
  return range === undefined ? undefined : spanOf(range);
}

/** Gives each draft its own value from a range. */
function pick(drafts: Drafts, column: Float64Array, span: Span, stream: Stream): void {
  const { count } = drafts;
  const { least, width } = span;
  if (width) {
    const random = drafts.random(stream);
    for (let i = 0; i < count; i++) column[i] = least + width * random[i];
  } else {
    for (let i = 0; i < count; i++) column[i] = least;
  }
}

/**
 * Works out any sprite of an effect from the seed and its number alone, so that one property can
 * be written again without disturbing the rest.
 */
export class SpriteSampler {
  readonly region: Region;
  readonly layout: Layout;
  /** Whether the alpha follows from how crowded the pattern is. */
  readonly thins: boolean;
  readonly #seed: number;
  readonly #behaviors: readonly Behavior[];
  readonly #frame: number;
  readonly #palette: Int32Array;
  readonly #tilt: number;
  /** Whether the pattern has a say in the sizes. */
  readonly #scalesSize: boolean;
  readonly #direction: Span | undefined;
  readonly #speed: Span | undefined;
  readonly #spread: Span;
  readonly #size: Span;
  readonly #alpha: Span;
  readonly #rotation: Span;
  readonly #spin: Span;

  constructor(effect: Effect, world: World, count: number, seed: number) {
    const { pattern = 'random', frame, shape = 'circle', size, alpha, spread = 0 } = effect;
    this.region = regionOf(effect, world, count);
    this.layout = PATTERN_BY_NAME[pattern](this.region, effect);
    this.#seed = seed | 0;
    this.#behaviors = effect.behaviors ?? [];
    this.#frame = frame ? world.addFrame(frame) : SHAPES.indexOf(shape);
    this.#palette = paletteOf(effect.color ?? (frame ? '#fff' : spectrum()));
    this.#tilt = effect.tilt ?? 1;
    this.#direction = spanIfSet(effect.direction);
    this.#speed = spanIfSet(effect.speed);
    this.#spread = spanOf([-spread / 2, spread / 2]);
    this.#rotation = spanOf(effect.rotation ?? 0);
    this.#spin = spanOf(effect.spin ?? 0);

    const spacing = Math.sqrt(this.layout.area / count);
    this.#size = spanOf(size ?? frame?.size ?? sizeFor(spacing));
    this.#scalesSize = size === undefined && !frame;
    // Sprites that lie many deep are thinned, so that a dense pattern shows its structure.
    const openness = spacing / (this.#size.least + this.#size.width / 2);
    this.thins = alpha === undefined && !frame && openness > 0 && !this.layout.uniform;
    this.#alpha = spanOf(alpha ?? (this.thins ? clamp(openness * openness, FAINTEST, 1) : 1));
  }

  /** Fills in drafts of which only `count`, `id` and `place` are known, and a particle's group. */
  sample(drafts: Drafts): void {
    const behaviors = this.#behaviors;
    drafts.reseed(this.#seed);
    for (let i = 0; i < behaviors.length; i++) behaviors[i].prepare?.(drafts);
    this.#place(drafts);
    this.#launch(drafts);
    this.#dress(drafts);
    for (let i = 0; i < behaviors.length; i++) behaviors[i].initialize?.(drafts, this.region);
    this.#paint(drafts);
  }

  #place(drafts: Drafts): void {
    const { count, y, speed, sizeScale, alphaScale } = drafts;
    const tilt = this.#tilt;
    speed.fill(0, 0, count);
    sizeScale.fill(1, 0, count);
    alphaScale.fill(1, 0, count);
    drafts.tone.set(drafts.random(Stream.color));
    this.layout.place(drafts);
    if (tilt !== 1) for (let i = 0; i < count; i++) y[i] *= tilt;
  }

  #launch(drafts: Drafts): void {
    const { count, heading, speed, vx, vy } = drafts;
    if (this.#direction) pick(drafts, heading, this.#direction, Stream.E);
    if (this.#speed) pick(drafts, speed, this.#speed, Stream.speed);
    const { least, width } = this.#spread;
    if (width) {
      const random = drafts.random(Stream.spread);
      for (let i = 0; i < count; i++) heading[i] += least + width * random[i];
    }
    vx.set(speed);
    if (anyNonZero(speed, count)) drafts.fromPolar(heading, vx, vy);
    else vy.fill(0, 0, count);
  }

  #dress(drafts: Drafts): void {
    const { count, size, sizeScale, alpha, alphaScale } = drafts;
    drafts.frame.fill(this.#frame, 0, count);
    pick(drafts, drafts.rotation, this.#rotation, Stream.rotation);
    pick(drafts, drafts.spin, this.#spin, Stream.spin);
    pick(drafts, size, this.#size, Stream.size);
    if (this.#scalesSize) for (let i = 0; i < count; i++) size[i] *= sizeScale[i];
    pick(drafts, alpha, this.#alpha, Stream.alpha);
    if (this.thins && this.#alpha.least < 1)
      for (let i = 0; i < count; i++) alpha[i] = Math.min(alpha[i] * alphaScale[i], 1);
  }

  #paint({ count, tone, alpha, color }: Drafts): void {
    const palette = this.#palette;
    for (let i = 0; i < count; i++) {
      const chosen = palette[clamp((tone[i] * palette.length) | 0, 0, palette.length - 1)];
      const opacity = (chosen >>> ALPHA_SHIFT) * alpha[i] + 0.5;
      color[i] = (chosen & RGB_BITS) | (opacity << ALPHA_SHIFT);
    }
  }
}
