import { QUALITY } from '../quality/levels.js';
import { CIRCLE, SHAPES, type Shape } from '../world/shapes.js';
import type { World } from '../world/world.js';
import { Art } from './art.js';
import { behaviorsOf } from './behaviors/index.js';
import { countFor } from './density.js';
import type { Effect } from './effect.js';
import type { EmitterOptions, EmitterShape } from './options.js';
import { defined, fitPreset, isAimed, isPictured } from './presets/expand.js';
import { spanOf } from './ranges.js';
import { Stamps } from './stamps/stamps.js';

const DEFAULT_COUNT = 100;
const DEFAULT_SPEED = [30, 160] as const;
/** For each of its parent's particles, a nested emitter has this burst, or this rate. */
const NESTED_COUNT = 20;
const NESTED_RATE = 30;
const PAINTED_SIZE = [12, 24] as const;
const NEAREST_SIZE = 5;
/** Under parallax, the farthest sprites are no smaller than this share of the nearest. */
const FARTHEST_SCALE = 0.3;
const CENTRED = { x: '50%', y: '50%' } as const;

const isBuiltIn = (shape: EmitterShape): shape is Shape => SHAPES.includes(shape as Shape);

/** Works out what an emitter's options mean in a world. */
export class EffectMaker {
  /** Whether the canvas has a light background of its own. */
  onLight = false;
  readonly #world: World;
  readonly #art = new Art();
  readonly #stamps = new Stamps();

  constructor(world: World) {
    this.#world = world;
  }

  /** For sprites that last. */
  pattern(given: EmitterOptions): Effect {
    const options = this.#fit(given, false);
    // A pattern's own motion would turn sprites about a centre that they have been wrapped away from.
    const holdsStill = options.parallax !== undefined && (options.pattern ?? 'random') !== 'random';
    return this.#finish({ ...(holdsStill && { speed: 0 }), ...options });
  }

  /** For particles at the emitter's own place. */
  ambient(given: EmitterOptions): Effect {
    const options = this.#fit(given, isAimed(given));
    const { once, rate, duration, prewarm, trigger, count = DEFAULT_COUNT } = options;
    const streams = rate !== undefined && !once;
    const refill = !once && !streams && !!(options.refill ?? prewarm);
    const spreadsCount = !once && !streams && !refill && !!duration && trigger !== 'pointer';
    // A crowd that the user has numbered is not cut down to the budget of high quality.
    const isLargeCrowd = refill && count > QUALITY.high.particleBudget;
    const timing: EmitterOptions = spreadsCount
      ? { rate: count / duration, count: 0 }
      : { rate: streams ? rate : undefined, count: streams ? options.count : count };
    const placing = options.for ? CENTRED : {};
    const effect = this.#particles({
      ...(isLargeCrowd && { max: count }),
      ...placing,
      ...options,
      ...timing,
      refill,
    });
    return { ...effect, preset: given.preset };
  }

  /** For a burst or a trail at a point. */
  aimed(given: EmitterOptions): Effect {
    const options = this.#fit({ ...given, rate: undefined }, true);
    const count = given.rate === undefined ? DEFAULT_COUNT : undefined;
    return this.#particles({ count, ...CENTRED, ...options });
  }

  destroy(): void {
    this.#art.destroy();
    this.#stamps.destroy();
  }

  #fit(given: EmitterOptions, aimed: boolean): EmitterOptions {
    const { width, height } = this.#world;
    const counted =
      given.density === undefined
        ? given
        : { ...given, count: countFor(given.density, this.#world) };
    return fitPreset(counted, { width, height, onLight: this.onLight }, aimed);
  }

  /** The options over the defaults of particles, with what is nested in them. */
  #particles(stated: EmitterOptions): Effect {
    const { pattern = 'explosion', lifetime, bounds, alphaCurve, emitters = [] } = stated;
    // Particles that nobody gave a lifetime fade away.
    const fades = lifetime === undefined && bounds !== 'remove' && !alphaCurve;
    const options: EmitterOptions = {
      endAlpha: fades ? 0 : undefined,
      speed: pattern === 'explosion' ? DEFAULT_SPEED : undefined,
      ...defined(stated),
      pattern,
    };
    return {
      ...this.#finish(options),
      variants: emitters
        .filter(({ trigger }) => !trigger)
        .map((one) => this.#variant(options, one)),
      offspring: emitters
        .filter(({ trigger }) => trigger)
        .map((one) => this.#offspring(options, one)),
    };
  }

  #variant(parent: EmitterOptions, own: EmitterOptions): Effect {
    const hasImage = isPictured(own);
    const hasShape = !!(own.shape ?? own.path);
    const inherited = { ...parent };
    if (hasShape || hasImage) inherited.frame = inherited.animation = inherited.emoji = undefined;
    if (hasShape) inherited.shape = inherited.path = undefined;
    if (hasImage) inherited.color = undefined;
    const options = { ...inherited, ...defined(own) };
    const losesImage = hasShape && isPictured(parent);
    return {
      ...this.#finish(options),
      inheritsColor: own.color === undefined && !hasImage && !losesImage,
    };
  }

  #offspring(parent: EmitterOptions, given: EmitterOptions): Effect {
    const options = this.#fit(given, true);
    const inheritsColor = options.color === undefined && !isPictured(options);
    const amount =
      options.trigger === 'death'
        ? { count: options.count ?? NESTED_COUNT, rate: undefined }
        : { rate: options.rate ?? NESTED_RATE };
    const color = inheritsColor ? parent.color : options.color;
    return { ...this.#particles({ ...options, ...CENTRED, ...amount, color }), inheritsColor };
  }

  /** Turns shapes and images into frames, and the options that call for them into behaviours. */
  #finish({ shape, path, frame, emoji, emitters, ...options }: EmitterOptions): Effect {
    const world = this.#world;
    const stills = [frame ?? [], this.#stamps.emoji(emoji)].flat();
    const images = options.animation ? [options.animation.frames[0]] : stills;
    const [outline] = images.length ? [] : this.#stamps.path(path);
    const shapes = images.length ? [] : [shape ?? []].flat();
    const effect: Effect = { ...options, frame: images[0], pages: options.animation };
    if (images.length > 1) effect.frames = images.map((image) => world.addFrame(image));
    if (shapes.length === 1 && !outline && isBuiltIn(shapes[0])) effect.shape = shapes[0];
    else if (shapes.length) effect.frames = shapes.map((one) => this.#frameOf(one));
    if (outline) effect.frames = [...(effect.frames ?? []), world.addFrame(outline)];
    if (shapes.includes('paper')) effect.pages = this.#art.paper;
    if (outline || !shapes.every(isBuiltIn)) {
      effect.size ??= PAINTED_SIZE;
      effect.alpha ??= 1;
    }
    if (effect.parallax !== undefined) addDepth(effect);
    return defined({ ...effect, behaviors: behaviorsOf(effect) });
  }

  #frameOf(shape: EmitterShape): number {
    if (isBuiltIn(shape)) return SHAPES.indexOf(shape);
    const frame = this.#art.frame(shape);
    return frame ? this.#world.addFrame(frame) : CIRCLE;
  }
}

/** Parallax tells how near a sprite is by its size, so one size becomes a range up to it. */
function addDepth(effect: Effect): void {
  const shares = spanOf(effect.parallax!);
  const { least, width } = spanOf(effect.size ?? effect.frame?.size ?? NEAREST_SIZE);
  const farthest = Math.max(FARTHEST_SCALE, shares.least / (shares.least + shares.width) || 0);
  if (!width) effect.size = [shares.width ? least * farthest : least, least];
  // It wraps the sprites itself, round the view.
  if (effect.bounds !== 'remove') effect.bounds = 'none';
}
