import { packColor, type Color } from '../math/color.js';
import type { Renderer } from '../render/renderer.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import { checkCount, checkRange } from '../support/checks.js';
import { EventBus } from '../support/event-bus.js';
import type { Block } from '../world/block.js';
import { MAX_CAPACITY } from '../world/population.js';
import { UNLIMITED } from './check-length.js';
import { checkOptions } from './check-options.js';
import { keepCrowd, type Size } from './density.js';
import { EffectMaker } from './effect-maker.js';
import type { Effect } from './effect.js';
import { FigureLoader } from './figures/figure-loader.js';
import { OWNS } from './keys.js';
import { Links } from './links.js';
import { Morph } from './morph/morph.js';
import { isFigure, type EmitterOptions } from './options.js';
import { ALPHA_SHIFT, GREEN_BITS, GREEN_SHIFT } from './packed-color.js';
import { ParticleSource } from './particles/particle-source.js';
import { PatternExtras } from './pattern-extras.js';
import { PatternSprites } from './pattern-sprites.js';
import { defined, isAimed } from './presets/expand.js';
import { PRESET_BY_NAME } from './presets/index.js';
import type { PresetDefinition } from './presets/preset.js';
import { isCrowd, staleColumns } from './stale-columns.js';

// What an element reaches in its emitter, by keys that no subclass can collide with.
/** @internal */
export const SPRITES = /* @__PURE__ */ Symbol('sprites');
/** @internal */
export const ON_FIGURE_ERROR = /* @__PURE__ */ Symbol('onFigureError');
/** @internal */
export const LOADING = /* @__PURE__ */ Symbol('loading');

const HALF_BYTE = 128;
/** Enough to read a word or make out a picture. */
const FIGURE_COUNT = 12_000;
const NO_SPRITES: Effect = { count: 0 };
/** Any of these makes an emitter one of particles, and not of lasting sprites. */
const PARTICLE_OPTIONS = [
  'rate',
  'lifetime',
  'trigger',
  'once',
  'refill',
  'duration',
  'prewarm',
  'for',
] as const;

/** Whether a colour is mostly opaque and light. Green carries most of the lightness. */
function isLight(color: Color): boolean {
  const packed = packColor(color);
  const green = (packed & GREEN_BITS) >> GREEN_SHIFT;
  return packed >>> ALPHA_SHIFT >= HALF_BYTE && green > HALF_BYTE;
}

/** Puts a pattern of sprites, or a stream of particles, into a scene: give it to `scene.add`. */
export class Emitter implements ScenePart {
  /** @internal Its lasting sprites. An element hands over those that it began with. */
  [SPRITES] = new PatternSprites();
  /** @internal Told why a text or an image cannot be formed, in place of the scene. */
  [ON_FIGURE_ERROR]: ((error: unknown) => void) | undefined;
  readonly #events = new EventBus<{ end: undefined }>((error) =>
    this.#scene ? this.#scene.runtime.report(error) : console.error(error),
  );
  #options: EmitterOptions = {};
  #scene: Scene | undefined;
  #maker!: EffectMaker;
  #extras!: PatternExtras;
  #figure: FigureLoader | undefined;
  #morph: Morph | undefined;
  #particles: ParticleSource | undefined;
  #links: Links | undefined;
  #background: Color | undefined;
  /** The size of the world at the last `resize`. */
  #width = 0;
  #height = 0;
  /** Seconds until the sprites of a delayed pattern appear. */
  #wait = 0;
  /** Whether it has had particles, or been about to, since it last said `end`. */
  #owesEnd = false;
  /** Bursts asked for before there was a world of some size, or the figure to be born on. */
  readonly #waiting: Parameters<Emitter['burst']>[] = [];

  constructor(options: EmitterOptions = {}) {
    this.set(options);
  }

  /** The options that were set. */
  get options(): Readonly<EmitterOptions> {
    return this.#options;
  }

  /** @internal Set while it waits for the font or the picture of its pattern. */
  get [LOADING](): Promise<void> | undefined {
    return this.#figure?.loading;
  }

  /** Changes some options; `undefined` restores a default. If it throws, nothing has changed. */
  set(changes: EmitterOptions): void {
    const before = this.#options;
    const wait = this.#wait;
    checkOptions(changes);
    this.#options = defined({ ...before, ...changes });
    if (this.#options.delay !== before.delay) this.#wait = this.#options.delay ?? 0;
    try {
      this.#apply();
      if (this.#options.behaviors !== before.behaviors && !this.#makesParticles)
        this[SPRITES].reset();
    } catch (error) {
      this.#options = before;
      this.#wait = wait;
      this.#apply();
      throw error;
    }
    this.#burstWaiting();
  }

  /**
   * Listens for `end`: it has stopped emitting, and its last particle is gone. Returns a function
   * that stops listening.
   */
  on(name: 'end', listener: () => void): () => void {
    return this.#events.on(name, listener);
  }

  /** Emits particles at once: `count` of them, at the emitter or at a point in the world. */
  burst(count?: number, x?: number, y?: number): void {
    checkCount('count', count ?? 0, MAX_CAPACITY);
    checkRange('x', x ?? 0, -UNLIMITED);
    checkRange('y', y ?? 0, -UNLIMITED);
    const scene = this.#scene;
    this.#owesEnd = true;
    if (scene?.runtime.host?.still) return this.#endSoon();
    if (!scene?.runtime.sized || this[LOADING]) {
      this.#waiting.push([count, x, y]);
      return;
    }
    (this.#particles ?? this.#configureParticles(scene)).burst(count, x, y);
    scene.runtime.invalidate();
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    if (this.#scene)
      throw new Error('This emitter is in another scene; remove it from there first');
    this.#scene = scene;
    this.#maker = new EffectMaker(scene.world);
    this.#extras = new PatternExtras(scene);
    this.#wait = this.#options.delay ?? 0;
    scene.add(this[SPRITES]);
    try {
      this.#apply();
    } catch (error) {
      this.detach();
      throw error;
    }
  }

  /** @internal */
  resize(): void {
    const particles = this.#particles;
    const { runtime, world } = this.#scene!;
    const resized = world.width !== this.#width || world.height !== this.#height;
    const before = { width: this.#width, height: this.#height };
    this.#width = world.width;
    this.#height = world.height;
    if (resized) this.#extras.reset();
    this.#apply(resized ? before : undefined);
    // With no frames to come, the particles would never find their way into the new size.
    if (resized && !runtime.host?.running) particles?.replay();
    this.#burstWaiting();
  }

  /** @internal */
  update(): void {
    this.#particles?.prepare();
  }

  /** @internal */
  lateUpdate(dt: number): void {
    const particles = this.#particles;
    if (this.#wait > 0 && !this.#makesParticles) {
      this.#wait -= dt;
      if (this.#wait <= 0) this.#apply();
    }
    this.#morph?.step();
    this.#extras.step(this[SPRITES], dt);
    if (!particles) return;
    this.#owesEnd ||= !particles.isSpent;
    particles.step(dt);
    if (this.#owesEnd && particles.isSpent) this.#end();
  }

  /** @internal */
  renderBackground(renderer: Renderer): void {
    const { background } = renderer;
    if (
      this.#preset?.followsBackground &&
      !this.#options.blend &&
      background !== this.#background
    ) {
      this.#background = background;
      this.#maker.onLight = isLight(background);
      this.#apply();
    }
    this.#extras.draw(this[SPRITES], renderer);
    this.#particles?.draw(renderer);
  }

  /** @internal */
  isIdle(): boolean {
    const waits = this.#waiting.length > 0 || (this.#wait > 0 && !this.#makesParticles);
    if (this.#morph?.isUnderWay || this[LOADING]) return false;
    const isUnfitted = !!this.#preset && !this.#scene?.runtime.sized;
    const owesEnd = this.#owesEnd && !this.#scene?.runtime.host?.still;
    return (
      !waits && !isUnfitted && !owesEnd && this.#extras.isIdle && (this.#particles?.isIdle ?? true)
    );
  }

  /** @internal Whether a block holds its sprites, or those of the emitter at a `path` inside it. */
  [OWNS](block: Block, path?: readonly number[]): boolean {
    if (!path?.length && block === this[SPRITES].block) return true;
    return !!this.#particles?.owns(block, path);
  }

  /** @internal */
  settle(): void {
    const { still, coversPage } = this.#scene!.runtime.host ?? {};
    const { once, duration } = this.#options;
    const ends = once || duration !== undefined;
    this.#waiting.length = 0;
    this.#morph?.finish();
    if (this.#wait > 0) {
      this.#wait = 0;
      this.#apply();
    }
    this.#owesEnd ||= this.#particles?.isSpent === false;
    // What would soon be gone must not hang in the air for good, nor anything over the page's content.
    if (still && (ends || coversPage)) this.#particles?.silence();
    else this.#particles?.settle();
    if (still) this.#endSoon();
  }

  /** @internal */
  reset(): void {
    this.#wait = this.#options.delay ?? 0;
    this.#extras.reset();
    this.#particles?.restart();
    if (this.#wait || this.#scene?.runtime.host?.still) this.#apply();
  }

  /** @internal */
  detach(): void {
    this.#scene?.remove(this[SPRITES]);
    this.#link(undefined);
    this.#particles?.destroy();
    this.#maker.destroy();
    this.#figure?.destroy();
    this.#figure = undefined;
    this.#morph = this[SPRITES].morph = undefined;
    this.#scene = this.#particles = this.#background = undefined;
  }

  get #preset(): PresetDefinition | undefined {
    const { preset } = this.#options;
    return preset && PRESET_BY_NAME[preset];
  }

  /** Whether it makes particles, and not a lasting pattern. */
  get #makesParticles(): boolean {
    const preset = this.#preset;
    if (preset && !preset.lasting) return true;
    for (let i = 0; i < PARTICLE_OPTIONS.length; i++) {
      if ((this.#options[PARTICLE_OPTIONS[i]] ?? false) !== false) return true;
    }
    return false;
  }

  /** The options, with a text or an image as the pattern that was made of it. */
  get #formed(): EmitterOptions {
    const options = this.#options;
    if (!isFigure(options)) return options;
    const pattern = this.#figure?.pattern;
    if (!pattern) return { count: 0 };
    const isCounted = this.#makesParticles || 'density' in options;
    return { ...(!isCounted && { count: FIGURE_COUNT }), ...options, pattern };
  }

  #wantFigure(scene: Scene): void {
    if (!this.#figure && !isFigure(this.#options)) return;
    const { report } = scene.runtime;
    const apply = (): void => {
      try {
        this.#apply();
        this.#burstWaiting();
      } catch (error) {
        report(error);
      }
    };
    this.#figure ??= new FigureLoader(scene, apply, (error) =>
      (this[ON_FIGURE_ERROR] ?? report)(error),
    );
    this.#figure.want(this.#options);
  }

  /** After a resize, it is told the size that the world had. */
  #apply(resizedFrom?: Size): void {
    const scene = this.#scene;
    if (!scene) return;
    this.#wantFigure(scene);
    // The sprites stay as they are until the next figure is there.
    if (this[LOADING]) return;
    const { sized, host } = scene.runtime;
    const makesParticles = this.#makesParticles;
    // A preset is made to measure, so it waits for the world to have a size.
    const waits = this.#preset && !sized;
    const hasSprites = !makesParticles && !waits && this.#wait <= 0;
    const pattern = hasSprites ? this.#maker.pattern(this.#formed) : NO_SPRITES;
    this.#configureSprites(scene, pattern, resizedFrom);
    this.#extras.configure(pattern, this[SPRITES]);
    const hasParticles = makesParticles || this.#particles || this.#options.emitters?.length;
    if (!waits && hasParticles) this.#configureParticles(scene).adopt(this[SPRITES].block);
    this.#link(pattern.links ?? this.#options.links);
    if (host?.still && sized) this.settle();
    scene.runtime.invalidate();
  }

  #configureSprites({ world }: Scene, effect: Effect, resizedFrom?: Size): void {
    const sprites = this[SPRITES];
    const configure = (): void => sprites.configure(effect);
    const changes = staleColumns(sprites.effect, effect) !== 0;
    if (effect.morph && changes && !resizedFrom) {
      this.#morph ??= new Morph(world, sprites);
      return this.#morph.begin(effect, effect.morph);
    }
    if (this.#morph && resizedFrom && !isCrowd(effect)) {
      return changes ? this.#morph.redirect(effect) : configure();
    }
    if (changes || resizedFrom) this.#morph?.finish();
    if (!resizedFrom?.width || !isCrowd(effect) || sprites.block?.released) return configure();
    keepCrowd(world, sprites, resizedFrom, () => {
      configure();
      sprites.reset();
    });
  }

  #configureParticles(scene: Scene): ParticleSource {
    const options = this.#formed;
    const particles = (this.#particles ??= new ParticleSource(scene));
    const ambient = this.#maker.ambient(options);
    particles.configure(
      this.#makesParticles ? ambient : { ...ambient, count: 0, delay: 0 },
      this.#maker.aimed(options),
      this.#preset?.carries && !isAimed(options),
    );
    return particles;
  }

  #burstWaiting(): void {
    for (const burst of this.#waiting.splice(0)) this.burst(...burst);
  }

  #link(distance: number | undefined): void {
    if (distance) {
      this.#links ??= this.#scene!.add(new Links());
      this.#links.set({ distance });
    } else if (this.#links) {
      this.#scene!.remove(this.#links);
      this.#links = undefined;
    }
  }

  #end(): void {
    this.#owesEnd = false;
    this.#events.emit('end', undefined);
  }

  /** For a still, where no frame will come to say it. */
  #endSoon(): void {
    queueMicrotask(() => {
      if (this.#owesEnd && (this.#particles?.isSpent ?? true)) this.#end();
    });
  }
}
