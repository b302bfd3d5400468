import type { PropertyValues } from 'lit';
import { OWNS } from '../src/effects/keys.js';
import { isFigure, MAX_NESTED, MAX_NESTING, type EmitterOptions } from '../src/effects/options.js';
import { PatternSprites } from '../src/effects/pattern-sprites.js';
import type { Scene } from '../src/scene/scene.js';
import { loadChunk } from '../src/support/load-chunk.js';
import type { Block } from '../src/world/block.js';
import { SHAPES, type Shape } from '../src/world/shapes.js';
import type { Burst, EmitterBinding, Recipe } from './bindings/emitter-binding.js';
import type { Range } from './core/attributes.js';
import { ContentElement } from './core/child.js';
import { valuesOf, withAttributes } from './core/element.js';
import { emitterSpecs } from './emitter-attributes.js';

const DEGREE = Math.PI / 180;
/** All that `PatternSprites` can do alone, without the code of particles. */
const PLAIN_OPTIONS =
  'pattern count x y radius tilt speed direction spread gravity drag bounds size rotation spin color alpha shape blend seed';

const radians = (degrees: Range | undefined): Range | undefined =>
  degrees && [degrees[0] * DEGREE, degrees[1] * DEGREE];

function isPlain({ options, picture, nested }: Recipe): boolean {
  const plain = PLAIN_OPTIONS.split(' ');
  const { shape = 'circle' } = options;
  return (
    Object.entries(options).every(([name, value]) => value === undefined || plain.includes(name)) &&
    SHAPES.includes(shape as Shape) &&
    !isFigure(options) &&
    !picture.src &&
    !nested.length
  );
}

/** A pattern of sprites, or a stream of particles. */
export class VectoriumEmitter extends withAttributes(ContentElement, emitterSpecs) {
  #sprites = new PatternSprites();
  /** Everything but plain patterns, whose code is fetched only when it is needed. */
  #binding: EmitterBinding | undefined;
  readonly #waiting: Burst[] = [];
  /** The emitter that it was last a part of. */
  #parent: VectoriumEmitter | undefined;

  /** Emits particles at once: `count` of them, at the emitter or at a point in the world. */
  burst(count?: number, x?: number, y?: number): void {
    this.reconciler?.flush();
    if (this.#parentNow) return this.#parentNow.burst(count, x, y);
    if (this.#binding?.ready) return this.#binding.emitter.burst(count, x, y);
    this.#waiting.push([count, x, y]);
    if (!this.#binding) this.requestUpdate();
  }

  /** @internal Whether a block holds its sprites. */
  [OWNS](block: Block): boolean {
    return block === this.#sprites.block || !!this.#root.#binding?.owns(this, block);
  }

  /** @internal */
  protected override get namesFile(): boolean {
    return super.namesFile || this.hasAttribute('image');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#tellParents();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.#tellParents();
  }

  /** @internal */
  protected apply(scene: Scene, signal: AbortSignal): void | Promise<void> {
    // The outermost emitter runs those inside it.
    if (this.#parentNow) return this.unmount(scene);
    const recipe = this.#recipe(0, { left: MAX_NESTED });
    if (this.#binding) return this.#binding.apply(recipe, signal);
    if (isPlain(recipe) && !this.#waiting.length) {
      return scene
        .add(this.#sprites)
        .configure(recipe.options as EmitterOptions & { shape?: Shape; frame?: never });
    }
    return loadChunk('particles', () => import('./chunks/particles.js')).then(
      ({ EmitterBinding }) => {
        if (signal.aborted) return;
        this.#binding = new EmitterBinding(this, scene, this.#sprites, this.#waiting);
        return this.#binding.apply(recipe, signal);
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

  /** Whether its attributes make it a part of another emitter, if it lies in one. */
  get #isPart(): boolean {
    return this.trigger === 'death' || this.trigger === 'life' || this.share !== undefined;
  }

  get #parentNow(): VectoriumEmitter | undefined {
    const { parentElement } = this;
    return this.#isPart && parentElement instanceof VectoriumEmitter ? parentElement : undefined;
  }

  get #root(): VectoriumEmitter {
    return this.#parent ? this.#parent.#root : this;
  }

  #tellParents(): void {
    this.#parent?.requestUpdate();
    this.#parent = this.#parentNow;
    this.#parent?.requestUpdate();
  }

  /** Reads its attributes, and those of its parts. It lies `level` deep in the outermost emitter. */
  #recipe(level: number, room: { left: number }): Recipe {
    const { src, frame, animation, currentColor, ...values } = valuesOf(this, emitterSpecs);
    const resolve = (colors?: readonly string[]): string[] | undefined =>
      colors?.map((css) => this.resolveColor(css));
    const options: EmitterOptions = {
      ...values,
      color: resolve(values.color),
      endColor: resolve(values.endColor),
      colorCurve: resolve(values.colorCurve),
      direction: radians(values.direction),
      rotation: radians(values.rotation),
      spin: radians(values.spin),
      spread: values.spread && values.spread * DEGREE,
    };
    const follows = values.trigger === 'death' || values.trigger === 'life';
    if (follows && !level) {
      this.refuse('trigger', 'click, pointer or visible, outside another emitter');
      options.trigger = undefined;
    } else if (values.share !== undefined && (!level || follows)) {
      this.refuse('share', 'it only on an emitter with no trigger, inside another');
    }
    if (!level || follows) options.share = undefined;
    else options.trigger = undefined;

    const nested: Recipe[] = [];
    for (const child of this.children) {
      if (!(child instanceof VectoriumEmitter && child.#isPart)) continue;
      if (level < MAX_NESTING && room.left-- > 0) nested.push(child.#recipe(level + 1, room));
      else {
        const limits = `emitters nested at most ${MAX_NESTING} deep, and ${MAX_NESTED} in all`;
        child.refuse(child.share === undefined ? 'trigger' : 'share', limits);
      }
    }
    return { element: this, options, picture: { src, frame, animation, currentColor }, nested };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-emitter': VectoriumEmitter;
  }
}
