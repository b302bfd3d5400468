import type { FrameAnimation } from '../../src/assets/frame-animation.js';
import { checkText } from '../../src/effects/check-options.js';
import { Emitter, LOADING, ON_FIGURE_ERROR, SPRITES } from '../../src/effects/emitter.js';
import { OWNS } from '../../src/effects/keys.js';
import type { EmitterOptions } from '../../src/effects/options.js';
import type { PatternSprites } from '../../src/effects/pattern-sprites.js';
import { checkEmoji } from '../../src/effects/stamps/emoji.js';
import { checkPath } from '../../src/effects/stamps/path-data.js';
import type { Scene } from '../../src/scene/scene.js';
import type { Block } from '../../src/world/block.js';
import type { VectoriumElement } from '../core/element.js';
import { createEvent } from '../core/events.js';

export type Burst = Parameters<Emitter['burst']>;

/** What an emitter element and those inside it ask for. */
export interface Recipe {
  element: VectoriumElement;
  options: EmitterOptions;
  picture: { src?: string; frame?: string; animation?: string; currentColor?: string };
  nested: Recipe[];
}

/** A picture that is loaded, and holds a reference to its source; or one that failed. */
interface Picture {
  src: string;
  frames?: FrameAnimation;
}

const keyOf = ({ picture }: Recipe): string => JSON.stringify(picture);
const flatten = (recipe: Recipe): Recipe[] => [recipe, ...recipe.nested.flatMap(flatten)];

/** An attribute whose syntax only this chunk can check. A bad one is ignored, as any other is. */
function unlessRefused(
  { element, options }: Recipe,
  name: 'text' | 'emoji' | 'path',
  check: (name: string, text: string) => void,
): string | undefined {
  try {
    if (options[name] !== undefined) check(name, options[name]);
    return options[name];
  } catch (error) {
    element.refuse(name, error as Error);
    return undefined;
  }
}

/** What `<vectorium-emitter>` needs for particles, presets and images. */
export class EmitterBinding {
  readonly emitter = new Emitter();
  /** Whether the emitter is in its scene, with its attributes applied. */
  ready = false;
  readonly #scene: Scene;
  readonly #waiting: Burst[];
  /** By all that names them. */
  readonly #pictures = new Map<string, Picture>();
  /** For each nested element that has a trigger, its place among such at each level. */
  #paths = new Map<Element, number[]>();
  /** Waits for the element that `for` names, while there is none. */
  #arrivals: MutationObserver | undefined;

  /** Takes over the element's sprites, and the bursts that it was asked for meanwhile. */
  constructor(element: VectoriumElement, scene: Scene, sprites: PatternSprites, waiting: Burst[]) {
    this.#scene = scene;
    this.#waiting = waiting;
    this.emitter[SPRITES] = sprites;
    this.emitter.on('end', () => element.dispatchEvent(createEvent('end')));
    this.emitter[ON_FIGURE_ERROR] = (error): void => {
      const attribute = this.emitter.options.pattern as 'text' | 'image';
      const value = element.getAttribute(attribute) ?? '';
      const wasRefused = value.trim() !== '' && this.emitter.options[attribute] === undefined;
      if (!wasRefused) element.fail(error, { attribute, value });
    };
  }

  /** Gives a promise if there are images to load. The sprites stay as they are until all are there. */
  apply(recipe: Recipe, signal: AbortSignal): void | Promise<void> {
    const missing = flatten(recipe).filter(
      (one) => one.picture.src && !this.#pictures.has(keyOf(one)),
    );
    if (!missing.length) return this.#show(recipe);
    const loads = missing.map((one) => this.#load(one, signal, one === recipe));
    return Promise.all(loads).then(() => (signal.aborted ? undefined : this.#show(recipe)));
  }

  /** Whether a block holds the sprites of the element, or of one that is nested in it. */
  owns(element: Element, block: Block): boolean {
    const path = this.#paths.get(element);
    return !!path && this.emitter[OWNS](block, path);
  }

  destroy(): void {
    this.#scene.remove(this.emitter);
    this.#arrivals?.disconnect();
    this.#keepOnly([]);
  }

  /** If the picture of a nested emitter fails, that emitter says so and the rest run. */
  async #load(recipe: Recipe, signal: AbortSignal, isOutermost: boolean): Promise<void> {
    const { assets } = this.#scene;
    const { src, ...wanted } = recipe.picture;
    try {
      const frames = await assets.loadFrames(src!, { ...wanted, signal });
      if (signal.aborted || this.#pictures.get(keyOf(recipe))?.frames) assets.releaseFrames(src!);
      else this.#pictures.set(keyOf(recipe), { src: src!, frames });
    } catch (error) {
      if (isOutermost || signal.aborted) throw error;
      this.#pictures.set(keyOf(recipe), { src: src! });
      recipe.element.fail(error);
    }
  }

  #show(recipe: Recipe): void | Promise<void> {
    this.#paths = new Map();
    try {
      this.emitter.set({ ...this.#optionsOf(recipe, []), for: this.#findTarget(recipe) });
    } finally {
      this.#keepOnly(flatten(recipe).map(keyOf));
    }
    this.#scene.add(this.emitter);
    this.ready = true;
    for (const burst of this.#waiting.splice(0)) this.emitter.burst(...burst);
    return this.emitter[LOADING];
  }

  #optionsOf(recipe: Recipe, path: number[]): EmitterOptions {
    const frames = this.#pictures.get(keyOf(recipe))?.frames;
    const plays = !!frames && frames.frames.length > 1;
    let followers = 0;
    this.#paths.set(recipe.element, path);
    const emitters = recipe.nested.map((one) =>
      this.#optionsOf(one, one.options.trigger ? [...path, followers++] : path),
    );
    return {
      ...recipe.options,
      text: unlessRefused(recipe, 'text', checkText),
      emoji: unlessRefused(recipe, 'emoji', checkEmoji),
      path: unlessRefused(recipe, 'path', checkPath),
      frame: plays ? undefined : frames?.frames[0],
      animation: plays ? frames : undefined,
      emitters: emitters.length ? emitters : undefined,
    };
  }

  /** The element that `for` names. If there is none it says so, and takes one that comes later. */
  #findTarget({ element, options: { for: id } }: Recipe): Element | undefined {
    const root = element.getRootNode() as Document | ShadowRoot;
    const find = (): Element | undefined => root.getElementById?.(id as string) ?? undefined;
    const target = id === undefined ? undefined : find();
    this.#arrivals?.disconnect();
    if (id === undefined || target) return target;
    this.#arrivals = new MutationObserver(() => find() && element.requestUpdate());
    this.#arrivals.observe(root, { childList: true, subtree: true, attributeFilter: ['id'] });
    const page = element.ownerDocument;
    if (page.readyState !== 'loading') element.refuse('for', 'the id of an element');
    else page.addEventListener('DOMContentLoaded', () => element.requestUpdate(), { once: true });
    return undefined;
  }

  #keepOnly(keys: string[]): void {
    for (const [key, { src, frames }] of this.#pictures) {
      if (keys.includes(key)) continue;
      this.#pictures.delete(key);
      if (frames) this.#scene.assets.releaseFrames(src);
    }
  }
}
