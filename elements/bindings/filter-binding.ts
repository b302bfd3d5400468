import { Assets } from '../../src/assets/assets.js';
import { BlurFilter, GlowFilter } from '../../src/filters/blur.js';
import { ColorMatrixFilter, ToneMapFilter } from '../../src/filters/color.js';
import { DisplacementFilter, PixelateFilter } from '../../src/filters/distort.js';
import type { Filter } from '../../src/filters/filter.js';
import { MaskFilter } from '../../src/filters/mask.js';
import { OutlineFilter } from '../../src/filters/outline.js';
import type { Frame } from '../../src/world/texture.js';
import type { Scene } from '../../src/scene/scene.js';
import { Applied } from '../core/applied.js';
import type { ContentElement } from '../core/child.js';
import { valuesOf, type Values } from '../core/element.js';
import { filterSpecs } from '../filter-attributes.js';

/** A node, a scene or the engine. */
export interface FilterOwner {
  filters: readonly Filter[];
}

/** Gives a promise only while there is a node to wait for. */
type FindOwner = (scene: Scene) => FilterOwner | Promise<FilterOwner | undefined>;

interface FilterType {
  Kind: new () => Filter;
  /** The setting that `amount` stands for. */
  main?: string;
}

/** Any other type is a colour matrix, whose main setting has the type's name. */
const TYPES: Record<string, FilterType> = {
  blur: { Kind: BlurFilter, main: 'radius' },
  glow: { Kind: GlowFilter, main: 'strength' },
  outline: { Kind: OutlineFilter, main: 'width' },
  displacement: { Kind: DisplacementFilter, main: 'amount' },
  pixelate: { Kind: PixelateFilter, main: 'size' },
  'tone-map': { Kind: ToneMapFilter, main: 'exposure' },
  mask: { Kind: MaskFilter },
};

/** The element of each filter that markup made. */
const elements = new WeakMap<Filter, Element>();

function byDocumentOrder(a: Filter, b: Filter): number {
  const position = elements.get(a)!.compareDocumentPosition(elements.get(b)!);
  return position & Node.DOCUMENT_POSITION_PRECEDING ? 1 : -1;
}

/** Keeps one filter in line with its element. */
export class FilterBinding {
  filter: Filter | undefined;
  readonly #element: ContentElement;
  readonly #findOwner: FindOwner;
  #owner: FilterOwner | undefined;
  #applied = new Applied();
  /** Held apart from the scene's assets, as a filter on the canvas outlives its scenes. */
  #image: { src: string; assets: Assets; frame: Frame } | undefined;

  constructor(element: ContentElement, findOwner: FindOwner) {
    this.#element = element;
    this.#findOwner = findOwner;
  }

  /** It runs to the end at once, unless there is a node or an image to wait for. */
  async update(scene: Scene, signal: AbortSignal): Promise<void> {
    const values = valuesOf(this.#element, filterSpecs);
    if (!values.type) {
      this.#element.refuse('type', 'the name of a filter, such as blur or glow');
      return this.#drop();
    }
    const { Kind, main } = TYPES[values.type] ?? { Kind: ColorMatrixFilter, main: values.type };
    const src = Kind === MaskFilter || Kind === DisplacementFilter ? values.src : undefined;
    if (!src) this.#releaseImage();
    else if (src !== this.#image?.src) await this.#loadImage(src, scene, signal);
    if (signal.aborted) return;
    const found = this.#findOwner(scene);
    const owner = found instanceof Promise ? await found : found;
    if (signal.aborted) return;

    if (this.filter?.constructor !== Kind) this.#replaceFilter(new Kind());
    this.#configure(values, main);
    this.#place(owner);
  }

  /** A filter on the canvas stays through a change of scene, so that no frame goes without it. */
  leave(): void {
    const { reconciler } = this.#element;
    if (!reconciler || this.#owner !== reconciler.engine) return this.#drop();
    queueMicrotask(() => {
      reconciler.flush();
      if (!this.#element.scene) this.#drop();
    });
  }

  async #loadImage(src: string, scene: Scene, signal: AbortSignal): Promise<void> {
    const assets = new Assets({ host: scene.runtime.host });
    const frame = await assets.loadImage(src, { signal }).catch((error: unknown) => {
      if (!signal.aborted) this.#drop();
      throw error;
    });
    if (signal.aborted) return assets.releaseAll();
    this.#releaseImage();
    this.#image = { src, assets, frame };
  }

  #releaseImage(): void {
    this.#image?.assets.releaseAll();
    this.#image = undefined;
  }

  #replaceFilter(filter: Filter): void {
    const old = this.filter;
    const owner = this.#owner;
    this.filter = filter;
    this.#applied = new Applied();
    elements.set(filter, this.#element);
    if (owner) owner.filters = owner.filters.map((one) => (one === old ? filter : one));
  }

  #drop(): void {
    this.#place(undefined);
    this.#releaseImage();
    this.filter = undefined;
  }

  #configure(values: Values<typeof filterSpecs>, main: string | undefined): void {
    const { type, src: _src, disabled, essential, amount, color, matrix, ...numbers } = values;
    const settings: Record<string, unknown> = {
      ...numbers,
      enabled: !disabled,
      essential: essential || undefined,
      color: color && this.#element.resolveColor(color),
      matrix: matrix?.split(/[\s,]+/).map(Number),
    };
    if (main) settings[main] ??= amount ?? (type === 'grayscale' ? 1 : undefined);
    if (typeof settings.hue === 'number') settings.hue = (settings.hue * Math.PI) / 180;
    for (const [name, value] of Object.entries(settings)) this.#set(name, value);
    const { filter } = this;
    if (filter instanceof MaskFilter) filter.mask = this.#image?.frame;
    if (filter instanceof DisplacementFilter) filter.map = this.#image?.frame;
  }

  #set(name: string, value: unknown): void {
    const element = this.#element;
    const filter = this.filter as unknown as Record<string, unknown>;
    if (!(name in filter) || !this.#applied.changes(name, value)) return;
    try {
      filter[name] = value;
    } catch (error) {
      filter[name] = undefined;
      const accepts = (error as Error).message.replace(/^.*?(must be|needs) |, not .*/g, '');
      element.refuse(element.hasAttribute(name) ? name : 'amount', accepts);
    }
  }

  /** Sorts the filters from markup among their own places, leaving a script's where they are. */
  #place(owner: FilterOwner | undefined): void {
    const filter = this.filter!;
    const before = this.#owner;
    if (before && before !== owner) before.filters = before.filters.filter((one) => one !== filter);
    this.#owner = owner;
    if (!owner) return;
    const { filters } = owner;
    const all = filters.includes(filter) ? filters : [...filters, filter];
    const fromMarkup = all.filter((one) => elements.has(one)).sort(byDocumentOrder);
    const sorted = all.map((one) => (elements.has(one) ? fromMarkup.shift()! : one));
    if (sorted.some((one, i) => one !== filters[i])) owner.filters = sorted;
  }
}
