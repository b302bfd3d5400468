import { packColor, type Color } from '../math/color.js';
import type { Renderer } from '../render/renderer.js';
import { checkCount, checkRange } from '../support/checks.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import { MAX_CAPACITY } from '../world/population.js';
import { drawArt, type Art } from './art.js';
import { checkOptions } from './check-options.js';
import { Flipbook } from './flipbook.js';
import { Flow } from './flow.js';
import { Formation } from './formation.js';
import type { EmitterOptions } from './options.js';
import type { Effect } from './particle.js';
import { EFFECTS } from './presets.js';

const DEFAULT_COUNT = 100;

function defined<T extends object>(options: T): T {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as T;
}

/** Puts a pattern of sprites, or a stream of particles, into a scene: give it to `scene.add`. */
export class Emitter implements ScenePart {
  /** @internal An element hands over the one that it began with. */
  formation = new Formation();
  #options: EmitterOptions = {};
  #scene: Scene | undefined;
  #flow: Flow | undefined;
  #flipbook: Flipbook | undefined;
  #art: Art | undefined;
  #background: Color | undefined;
  #onLight = false;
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
    if (!scene?.runtime.sized) return void this.#waiting.push([count, x, y]);
    (this.#flow ?? this.#configureFlow(scene)).burst(count, x, y);
    scene.runtime.invalidate();
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    if (this.#scene)
      throw new Error('This emitter is in another scene; remove it from there first');
    (this.#scene = scene).add(this.formation);
    try {
      this.#apply();
    } catch (error) {
      this.detach();
      throw error;
    }
  }

  /** @internal */
  resize(): void {
    this.#apply();
    for (const burst of this.#waiting.splice(0)) this.burst(...burst);
  }

  /** @internal */
  lateUpdate(dt: number): void {
    const { block, clock } = this.formation;
    this.#flow?.step(dt);
    if (!this.#flipbook || !block) return;
    this.#flipbook.clock = clock;
    this.#flipbook.play(block, true);
  }

  /** @internal */
  renderBackground({ background }: Renderer): void {
    const { preset, blend } = this.#options;
    if (preset !== 'fire' || blend || background === this.#background) return;
    // Added to an opaque light background, a flame would not show.
    const color = packColor((this.#background = background));
    this.#onLight = color >>> 24 > 127 && (color & 0xff00) > 0x8000;
    this.#apply();
  }

  /** @internal */
  settle(): void {
    this.#flow?.settle();
  }

  /** @internal */
  reset(): void {
    this.#flow?.restart();
  }

  /** @internal */
  detach(): void {
    this.#scene?.remove(this.formation);
    this.#flow?.destroy();
    this.#art?.streak.texture.destroy();
    this.#scene = this.#flow = this.#art = undefined;
  }

  /** Whether it makes particles, and not a lasting pattern. */
  get #flows(): boolean {
    const { rate, lifetime, trigger, preset = 'galaxy' } = this.#options;
    return (rate ?? lifetime ?? trigger) !== undefined || preset !== 'galaxy';
  }

  /** The options over those of the preset. */
  #resolve(scene: Scene, aimed: boolean): Effect {
    const { animation, preset } = this.#options;
    const given = animation ? { ...this.#options, frame: animation.frames[0] } : this.#options;
    if (!preset) return given;
    const art =
      (given.shape ?? given.frame) || preset === 'galaxy' ? undefined : (this.#art ??= drawArt());
    return {
      ...EFFECTS[preset]({ world: scene.world, given, aimed, art, onLight: this.#onLight }),
      ...given,
    };
  }

  #apply(): void {
    const scene = this.#scene;
    if (!scene) return;
    const { animation, preset } = this.#options;
    // A preset is made to measure, so it waits for the world to have a size.
    const waits = preset && !scene.runtime.sized;
    this.formation.configure(this.#flows || waits ? { count: 0 } : this.#resolve(scene, false));
    this.#flipbook = animation && new Flipbook(scene.world, animation);
    if (!waits && (this.#flows || this.#flow)) this.#configureFlow(scene);
    scene.runtime.invalidate();
  }

  #configureFlow(scene: Scene): Flow {
    const flows = this.#flows;
    const [ambient, aimed] = [false, true].map((isAimed): Effect => {
      const effect = defined(this.#resolve(scene, isAimed));
      const { pattern = 'explosion', lifetime, rate, count, max, sustained } = effect;
      return {
        // Particles that nobody gave a lifetime fade away in two seconds.
        endAlpha: lifetime === undefined ? 0 : undefined,
        speed: pattern === 'explosion' ? [30, 160] : undefined,
        ...(isAimed && { x: '50%', y: '50%' }),
        ...effect,
        pattern,
        count: flows ? (count ?? (rate === undefined ? DEFAULT_COUNT : undefined)) : 0,
        // A crowd that the user has numbered is not cut down to the budget of high quality.
        max:
          max ??
          (sustained && count! > 2000 && (rate ?? this.#options.lifetime) === undefined
            ? count
            : undefined),
      };
    });
    const flow = this.#flow ?? new Flow(scene);
    flow.configure(ambient, aimed);
    return (this.#flow = flow);
  }
}
