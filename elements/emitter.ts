import {
  MIN_LIFETIME,
  PATTERNS,
  PRESETS,
  TRIGGERS,
  type EmitterOptions,
} from '../src/effects/options.js';
import { PatternSprites } from '../src/effects/pattern-sprites.js';
import { loadChunk } from '../src/support/load-chunk.js';
import { BLEND_MODES } from '../src/world/blend.js';
import type { Scene } from '../src/scene/scene.js';
import type { Block } from '../src/world/block.js';
import { MAX_CAPACITY } from '../src/world/population.js';
import { SHAPES } from '../src/world/shapes.js';
import {
  choice,
  integer,
  length,
  number,
  palette,
  range,
  text,
  type Range,
} from './core/attributes.js';
import { ContentElement } from './core/child.js';
import { valuesOf, withAttributes } from './core/element.js';
import type { Burst, EmitterBinding } from './bindings/emitter-binding.js';

const ANGLE_UNITS = 'deg ° turn rad';
const DEGREE = Math.PI / 180;

const specs = {
  /** How the sprites are arranged, or where particles are born. */
  pattern: choice(PATTERNS, undefined),
  /** An effect that supplies whichever attributes are left out. */
  preset: choice(PRESETS, undefined),
  /** Sprites in the pattern, or particles in a burst. */
  count: integer(undefined, 0, MAX_CAPACITY),
  /** Particles a second. */
  rate: number(undefined, 0),
  /** Seconds that a particle lives. */
  lifetime: range(MIN_LIFETIME, 1e9, 's ms'),
  /** The most particles alive at once, at high quality. */
  max: integer(undefined, 0, MAX_CAPACITY),
  /** The centre, across. */
  x: length(undefined),
  /** The centre, down. */
  y: length(undefined),
  /** How far from the centre sprites are placed; a percentage is of the world's shorter side. */
  radius: length(undefined, 0),
  /** Pixels a second. It takes the place of a pattern's own motion. */
  speed: range(0),
  /** Degrees, clockwise from the right; outward by default. */
  direction: range(-1e9, 1e9, ANGLE_UNITS),
  /** The width in degrees of the fan round `direction`. */
  spread: number(undefined, 0, 1e9, ANGLE_UNITS),
  /** The side of a shape, or the longer side of an image. */
  size: range(0),
  /** Degrees, clockwise. */
  rotation: range(-1e9, 1e9, ANGLE_UNITS),
  /** Degrees a second. */
  spin: range(-1e9, 1e9, ANGLE_UNITS),
  /** A colour, or a palette from which each sprite gets one. */
  color: palette(),
  /** Opacity. Without it, a crowded pattern is thinned. */
  alpha: range(0, 1, '%'),
  /** A particle's size at the end of its life. */
  endSize: range(0),
  /** The colour, or palette, at the end of its life. */
  endColor: palette(),
  /** The opacity at the end of its life. */
  endAlpha: range(0, 1, '%'),
  /** The outline; a circle by default. */
  shape: choice(SHAPES, undefined),
  /** The URL of an image or an atlas, to use in place of the shape. */
  src: text(undefined),
  /** The name of a frame in the atlas. */
  frame: text(undefined),
  /** The name of an animation in the atlas. */
  animation: text(undefined),
  /** How the sprites mix with what is beneath. */
  blend: choice(BLEND_MODES, undefined),
  /** Emits at the pointer: a burst for each `click`, or a trail. */
  trigger: choice(TRIGGERS, undefined),
  /** The same seed gives the same run. */
  seed: integer(undefined, -(2 ** 53), 2 ** 53),
};

const radians = (degrees: Range | undefined): Range | undefined =>
  degrees && [degrees[0] * DEGREE, degrees[1] * DEGREE];

/** A pattern of sprites, or a stream of particles. */
export class VectoriumEmitter extends withAttributes(ContentElement, specs) {
  #sprites = new PatternSprites();
  /** Everything but plain patterns, whose code is fetched only when it is needed. */
  #binding: EmitterBinding | undefined;
  readonly #waiting: Burst[] = [];

  /** Emits particles at once: `count` of them, at the emitter or at a point in the world. */
  burst(count?: number, x?: number, y?: number): void {
    this.reconciler?.flush();
    if (this.#binding?.ready) return this.#binding.emitter.burst(count, x, y);
    this.#waiting.push([count, x, y]);
    if (!this.#binding) this.requestUpdate();
  }

  /** @internal Whether a block holds its sprites. */
  owns(block: Block): boolean {
    return block === this.#sprites.block || !!this.#binding?.emitter.owns(block);
  }

  /** @internal */
  protected apply(scene: Scene, signal: AbortSignal): void | Promise<void> {
    const { src, frame, animation, ...values } = valuesOf(this, specs);
    const resolve = (colors?: readonly string[]): string[] | undefined =>
      colors?.map((css) => this.resolveColor(css));
    const options: EmitterOptions = {
      ...values,
      color: resolve(values.color),
      endColor: resolve(values.endColor),
      direction: radians(values.direction),
      rotation: radians(values.rotation),
      spin: radians(values.spin),
      spread: values.spread && values.spread * DEGREE,
    };
    const bind = (): void | Promise<void> =>
      this.#binding!.apply(options, src, { frame, animation, signal });
    if (this.#binding) return bind();
    const { preset, rate, lifetime, trigger } = values;
    const isPlainPattern = (preset ?? rate ?? lifetime ?? trigger ?? src) === undefined;
    if (isPlainPattern && !this.#waiting.length) return scene.add(this.#sprites).configure(options);
    return loadChunk('particles', () => import('./chunks/particles.js')).then(
      ({ EmitterBinding }) => {
        if (signal.aborted) return;
        this.#binding = new EmitterBinding(scene, this.#sprites, this.#waiting);
        return bind();
      },
    );
  }

  /** @internal */
  protected unmount(scene: Scene): void {
    this.#binding?.destroy();
    scene.remove(this.#sprites);
    this.#binding = undefined;
    this.#sprites = new PatternSprites();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-emitter': VectoriumEmitter;
  }
}
