import { packColor, type Color } from '../math/color.js';
import type { Renderer } from '../render/renderer.js';
import { QUALITY } from '../quality/levels.js';
import { checkCount, checkRange } from '../support/checks.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import type { Block } from '../world/block.js';
import { MAX_CAPACITY } from '../world/population.js';
import { checkOptions } from './check-options.js';
import type { Effect } from './effect.js';
import { Flipbook } from './flipbook.js';
import type { EmitterOptions } from './options.js';
import { ALPHA_SHIFT, GREEN_BITS, GREEN_SHIFT } from './packed-color.js';
import { ParticleSource } from './particles/particle-source.js';
import { PatternSprites } from './pattern-sprites.js';
import { drawArt, type Art } from './presets/art.js';
import { PRESET_BY_NAME } from './presets/index.js';
import type { PresetDefinition } from './presets/preset.js';

const DEFAULT_COUNT = 100;
const DEFAULT_SPEED = [30, 160] as const;
const HALF_BYTE = 128;

/** Whether a colour is mostly opaque and light. Green carries most of the lightness. */
function isLight(color: Color): boolean {
  const packed = packColor(color);
  const green = (packed & GREEN_BITS) >> GREEN_SHIFT;
  return packed >>> ALPHA_SHIFT >= HALF_BYTE && green > HALF_BYTE;
}

function isStill(scene: Scene | undefined): boolean {
  const host = scene?.runtime.host;
  return !!host && 'still' in host && host.still === true;
}

function defined<T extends object>(options: T): T {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as T;
}

/** Puts a pattern of sprites, or a stream of particles, into a scene: give it to `scene.add`. */
export class Emitter implements ScenePart {
  /** @internal Its lasting sprites. An element hands over those that it began with. */
  sprites = new PatternSprites();
  #options: EmitterOptions = {};
  #scene: Scene | undefined;
  #particles: ParticleSource | undefined;
  #flipbook: Flipbook | undefined;
  #art: Art | undefined;
  #background: Color | undefined;
  #onLight = false;
  /** The size of the world at the last `resize`. */
  #width = 0;
  #height = 0;
  /** Bursts asked for before there was a world of some size. */
  readonly #waiting: Parameters<Emitter['burst']>[] = [];

  constructor(options: EmitterOptions = {}) {
    this.set(options);
  }

  /** The options that were set. */
  get options(): Readonly<EmitterOptions> {
    return this.#options;
  }

  /** Changes some options; `undefined` restores a default. If it throws, nothing has changed. */
  set(changes: EmitterOptions): void {
    const before = this.#options;
    checkOptions(changes);
    this.#options = defined({ ...before, ...changes });
    try {
      this.#apply();
    } catch (error) {
      this.#options = before;
      this.#apply();
      throw error;
    }
  }

  /** Emits particles at once: `count` of them, at the emitter or at a point in the world. */
  burst(count?: number, x?: number, y?: number): void {
    checkCount('count', count ?? 0, MAX_CAPACITY);
    checkRange('x', x ?? 0, -1e9);
    checkRange('y', y ?? 0, -1e9);
    const scene = this.#scene;
    if (isStill(scene)) return;
    if (!scene?.runtime.sized) {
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
    scene.add(this.sprites);
    try {
      this.#apply();
    } catch (error) {
      this.detach();
      throw error;
    }
  }

  /** @internal Whether a block holds its sprites. */
  owns(block: Block): boolean {
    return block === this.sprites.block || block === this.#particles?.block;
  }

  /** @internal */
  resize(): void {
    const particles = this.#particles;
    const { runtime, world } = this.#scene!;
    const resized = world.width !== this.#width || world.height !== this.#height;
    this.#width = world.width;
    this.#height = world.height;
    this.#apply();
    // With no frames to come, the particles would never find their way into the new size.
    if (resized && !runtime.host?.running) particles?.replay();
    for (const burst of this.#waiting.splice(0)) this.burst(...burst);
  }

  /** @internal */
  lateUpdate(dt: number): void {
    const { block, clock } = this.sprites;
    this.#particles?.step(dt);
    if (block) this.#flipbook?.play(block, clock);
  }

  /** @internal */
  renderBackground({ background }: Renderer): void {
    if (!this.#preset?.followsBackground || this.#options.blend) return;
    if (background === this.#background) return;
    this.#background = background;
    this.#onLight = isLight(background);
    this.#apply();
  }

  /** @internal */
  settle(): void {
    this.#waiting.length = 0;
    this.#particles?.settle();
  }

  /** @internal */
  reset(): void {
    this.#particles?.restart();
    if (isStill(this.#scene)) this.settle();
  }

  /** @internal */
  detach(): void {
    this.#scene?.remove(this.sprites);
    this.#particles?.destroy();
    this.#art?.streak.texture.destroy();
    this.#scene = this.#particles = this.#art = undefined;
  }

  get #preset(): PresetDefinition | undefined {
    const { preset } = this.#options;
    return preset && PRESET_BY_NAME[preset];
  }

  /** Whether it makes particles, and not a lasting pattern. */
  get #makesParticles(): boolean {
    const { rate, lifetime, trigger } = this.#options;
    const preset = this.#preset;
    return (rate ?? lifetime ?? trigger) !== undefined || (preset !== undefined && !preset.lasting);
  }

  #apply(): void {
    const scene = this.#scene;
    if (!scene) return;
    const { animation } = this.#options;
    const makesParticles = this.#makesParticles;
    // A preset is made to measure, so it waits for the world to have a size.
    const waits = this.#preset && !scene.runtime.sized;
    this.sprites.configure(makesParticles || waits ? { count: 0 } : this.#effect(scene, false));
    this.#flipbook = animation && new Flipbook(scene.world, animation, { staggered: true });
    if (!waits && (makesParticles || this.#particles)) this.#configureParticles(scene);
    if (isStill(scene) && scene.runtime.sized) this.settle();
    scene.runtime.invalidate();
  }

  #configureParticles(scene: Scene): ParticleSource {
    const particles = this.#particles ?? new ParticleSource(scene);
    particles.configure(this.#particleEffect(scene, false), this.#particleEffect(scene, true));
    this.#particles = particles;
    return particles;
  }

  /** The options over those of the preset. `aimed` is for a burst or a trail at a point. */
  #effect({ world }: Scene, aimed: boolean): Effect {
    const { animation } = this.#options;
    const preset = this.#preset;
    const given = animation ? { ...this.#options, frame: animation.frames[0] } : this.#options;
    if (!preset) return given;
    const wantsArt = !given.shape && !given.frame && !preset.lasting;
    if (wantsArt) this.#art ??= drawArt();
    const art = wantsArt ? this.#art : undefined;
    return defined({
      ...preset.fit({ world, given, aimed, art, onLight: this.#onLight }),
      ...given,
    });
  }

  /** The effect, over the defaults of particles. */
  #particleEffect(scene: Scene, aimed: boolean): Effect {
    const effect = this.#effect(scene, aimed);
    const { pattern = 'explosion', lifetime, rate, keepAlive } = effect;
    const count = effect.count ?? (rate === undefined ? DEFAULT_COUNT : undefined);
    // A crowd that the user has numbered is not cut down to the budget of high quality.
    const isCrowd = keepAlive && rate === undefined && this.#options.lifetime === undefined;
    const isLargeCrowd = isCrowd && count! > QUALITY.high.particleBudget;
    return {
      // Particles that nobody gave a lifetime fade away.
      endAlpha: lifetime === undefined ? 0 : undefined,
      speed: pattern === 'explosion' ? DEFAULT_SPEED : undefined,
      max: isLargeCrowd ? count : undefined,
      ...(aimed && { x: '50%', y: '50%' }),
      ...effect,
      pattern,
      count: this.#makesParticles ? count : 0,
    };
  }
}
