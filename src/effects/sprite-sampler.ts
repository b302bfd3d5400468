import { clamp } from '../math/numbers.js';
import { Bit } from '../world/column-table.js';
import { SHAPES } from '../world/shapes.js';
import type { World } from '../world/world.js';
import type { Behavior } from './behaviors/behavior.js';
import { Stream, type Drafts } from './drafts.js';
import type { Effect } from './effect.js';
import type { NumberRange } from './options.js';
import { PATTERN_BY_NAME, type PlainPattern } from './patterns/index.js';
import type { Layout } from './patterns/pattern.js';
import { paletteOf, spanOf, type Span } from './ranges.js';
import { regionOf, type EmitterRegion } from './region.js';
import { EVERY_COLUMN, PATH } from './stale-columns.js';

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
const ZERO: Span = { least: 0, width: 0 };
const ONE: Span = { least: 1, width: 0 };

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

function checkLayout(layout: Layout): Layout {
  if (typeof layout?.place !== 'function' || !layout.motion?.kind || !(layout.area >= 0)) {
    throw new TypeError(
      'A pattern must return an area of 0 or more, a motion and a place function',
    );
  }
  return layout;
}

function spanIfSet(range: NumberRange | undefined): Span | undefined {
  return range === undefined ? undefined : spanOf(range);
}

/** Gives each draft its own value from a range. */
function pick(drafts: Drafts, column: Float32Array, span: Span, stream: Stream): void {
  if (span.width) drafts.rescale(column, drafts.random(stream), span);
  else drafts.fill(column, span);
}

/**
 * Works out any sprite of an effect from the seed and its number alone, so that one property can
 * be written again without disturbing the rest.
 */
export class SpriteSampler {
  readonly region: EmitterRegion;
  readonly layout: Layout;
  /** Whether the alpha follows from how crowded the pattern is. */
  readonly thins: boolean;
  readonly #seed: number;
  readonly #behaviors: readonly Behavior[];
  readonly #frame: number;
  readonly #palette: Int32Array;
  readonly #hasColors: boolean;
  readonly #tilt: Span | undefined;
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
    // An emitter has made a function of a text or an image by now.
    const fit = typeof pattern === 'function' ? pattern : PATTERN_BY_NAME[pattern as PlainPattern];
    this.layout = checkLayout(fit(this.region, effect));
    this.#seed = seed | 0;
    this.#hasColors = effect.color !== undefined;
    this.#behaviors = [...(this.layout.behaviors ?? []), ...(effect.behaviors ?? [])];
    this.#frame = frame ? world.addFrame(frame) : SHAPES.indexOf(shape);
    this.#palette = paletteOf(effect.color ?? (frame ? '#fff' : spectrum()));
    this.#tilt = effect.tilt === undefined ? undefined : spanOf([0, effect.tilt]);
    this.#direction = spanIfSet(effect.direction);
    this.#speed = spanIfSet(effect.speed);
    this.#spread = spanOf([-spread / 2, spread / 2]);
    this.#rotation = spanOf(effect.rotation ?? 0);
    this.#spin = spanOf(effect.spin ?? 0);

    const spacing = Math.sqrt(this.layout.area / count);
    this.#size = spanOf(size ?? this.layout.size ?? frame?.size ?? sizeFor(spacing));
    this.#scalesSize = size === undefined && !frame;
    // Sprites that lie many deep are thinned, so that a dense pattern shows its structure.
    const openness = spacing / (this.#size.least + this.#size.width / 2);
    this.thins = alpha === undefined && !frame && openness > 0 && !this.layout.uniform;
    this.#alpha = spanOf(alpha ?? (this.thins ? clamp(openness * openness, FAINTEST, 1) : 1));
  }

  /**
   * Fills in drafts of which only `count`, `id` and `place` are known, and a particle's group. What
   * goes into no `wanted` column of the world may be left out.
   */
  sample(drafts: Drafts, wanted = EVERY_COLUMN): void {
    const behaviors = this.#behaviors;
    // A behaviour may make any column from any other.
    if (behaviors.length) wanted = EVERY_COLUMN;
    drafts.reseed(this.#seed);
    drafts.needsPlaces = (wanted & PATH) !== 0;
    for (let i = 0; i < behaviors.length; i++) behaviors[i].prepare?.(drafts);
    if (wanted & (PATH | Bit.size | Bit.color)) this.#place(drafts);
    if (wanted & PATH) this.#launch(drafts);
    this.#dress(drafts, wanted);
    for (let i = 0; i < behaviors.length; i++) behaviors[i].initialize?.(drafts, this.region);
    if (!(wanted & Bit.color)) return;
    drafts.paint(drafts.color, drafts.tone, drafts.alpha, this.#palette);
    if (!this.#hasColors) this.layout.recolor?.(drafts);
  }

  /** Which of size and colour differ from those of the same sprites in another region. */
  lookChangedFrom(other: SpriteSampler): number {
    const resized = this.#size.least !== other.#size.least;
    const faded = this.#alpha.least !== other.#alpha.least;
    const rearranged = this.layout.arrangement !== other.layout.arrangement;
    return (resized ? Bit.size : 0) | (faded || rearranged ? Bit.color : 0);
  }

  #place(drafts: Drafts): void {
    const { y } = drafts;
    drafts.fill(drafts.heading, ZERO);
    drafts.fill(drafts.speed, ZERO);
    drafts.fill(drafts.sizeScale, ONE);
    drafts.fill(drafts.alphaScale, ONE);
    drafts.tone.set(drafts.random(Stream.color));
    this.layout.place(drafts);
    if (this.#tilt) drafts.rescale(y, y, this.#tilt);
  }

  #launch(drafts: Drafts): void {
    const { heading, speed, vx, vy } = drafts;
    if (this.#direction) pick(drafts, heading, this.#direction, Stream.E);
    if (this.#speed) pick(drafts, speed, this.#speed, Stream.speed);
    if (this.#spread.width) {
      const aside = drafts.spare[0];
      pick(drafts, aside, this.#spread, Stream.spread);
      drafts.add(heading, aside);
    }
    vx.set(speed);
    if (drafts.anyNonZero(speed)) drafts.fromPolar(heading, vx, vy);
    else drafts.fill(vy, ZERO);
  }

  #dress(drafts: Drafts, wanted: number): void {
    const { count, size, alpha } = drafts;
    if (wanted & Bit.frame) drafts.frame.fill(this.#frame, 0, count);
    if (wanted & Bit.rotation) pick(drafts, drafts.rotation, this.#rotation, Stream.rotation);
    if (wanted & Bit.spin) pick(drafts, drafts.spin, this.#spin, Stream.spin);
    if (wanted & Bit.size) {
      pick(drafts, size, this.#size, Stream.size);
      if (this.#scalesSize) drafts.multiply(size, drafts.sizeScale);
    }
    if (wanted & Bit.color) {
      pick(drafts, alpha, this.#alpha, Stream.alpha);
      if (this.thins && this.#alpha.least < 1) drafts.multiply(alpha, drafts.alphaScale, 1);
    }
  }
}
