// The part of <vectorium-filter> that loads with the filters themselves.
import { Assets } from '../../src/assets/assets.js';
import { BlurFilter, GlowFilter } from '../../src/filters/blur.js';
import { ColorMatrixFilter, ToneMapFilter } from '../../src/filters/color.js';
import { DisplacementFilter, PixelateFilter } from '../../src/filters/distort.js';
import type { Filter } from '../../src/filters/filter.js';
import { MaskFilter } from '../../src/filters/mask.js';
import { OutlineFilter } from '../../src/filters/outline.js';
import type { Frame } from '../../src/world/texture.js';
import type { Scene } from '../../src/scene/scene.js';
import type { FilterValues, VectoriumFilter } from '../filter.js';
import { valuesOf, type VectoriumElement } from '../core/element.js';
import { nodeElementAround, whenNode } from './node-binding.js';

/** Each type's class, and the setting that `amount` stands for. The rest are colour matrices. */
const TYPES: Record<string, [new () => Filter, string?]> = {
  blur: [BlurFilter, 'radius'],
  glow: [GlowFilter, 'strength'],
  outline: [OutlineFilter, 'width'],
  displacement: [DisplacementFilter, 'amount'],
  pixelate: [PixelateFilter, 'size'],
  'tone-map': [ToneMapFilter, 'exposure'],
  mask: [MaskFilter],
};

/** The element of each filter that markup made. */
const elements = new WeakMap<Filter, Element>();

/** Keeps one filter in line with its element. */
export class FilterBinding {
  filter: Filter | undefined;
  readonly #element: VectoriumFilter;
  #owner: { filters: readonly Filter[] } | undefined;
  /** What was last applied, so that an edit leaves a script's own settings alone. */
  #applied: Record<string, string> = {};
  /** Held apart from the scene's assets, as a filter on the canvas outlives its scenes. */
  #image: { src: string; assets: Assets; frame: Frame } | undefined;

  constructor(element: VectoriumFilter) {
    this.#element = element;
  }

  /** It runs to the end at once, unless there is a node or an image to wait for. */
  async update(scene: Scene, signal: AbortSignal): Promise<void> {
    const element = this.#element;
    const { type, src, disabled, essential, amount, color, matrix, ...numbers } = valuesOf(
      element,
      (element.constructor as typeof VectoriumElement).specs,
    ) as FilterValues;
    if (!type) {
      element.refuse('type', 'the name of a filter, such as blur or glow');
      return this.#drop();
    }
    const [Kind, main] = TYPES[type] ?? [ColorMatrixFilter, type];
    const wanted = Kind === MaskFilter || Kind === DisplacementFilter ? src : undefined;
    if (wanted !== this.#image?.src) {
      const assets = new Assets({ host: scene.runtime.host });
      const frame = wanted
        ? await assets.loadImage(wanted, { signal }).catch((error: unknown) => {
            if (!signal.aborted) this.#drop();
            throw error;
          })
        : undefined;
      if (signal.aborted) return assets.releaseAll();
      this.#image?.assets.releaseAll();
      this.#image = frame && { src: wanted!, assets, frame };
    }
    const host = nodeElementAround(element);
    const outer = element.closest('vectorium-scene,vectorium-canvas')!;
    const owner = host
      ? (host.node ?? (await whenNode(host)))
      : outer.localName === 'vectorium-scene'
        ? scene
        : element.reconciler!.engine;
    if (signal.aborted) return;

    const old = this.filter;
    if (old?.constructor !== Kind) {
      const made = (this.filter = new Kind());
      const before = this.#owner;
      elements.set(made, element);
      if (before) before.filters = before.filters.map((one) => (one === old ? made : one));
      this.#applied = {};
    }
    const settings: Record<string, unknown> = {
      ...numbers,
      enabled: !disabled,
      essential: essential || undefined,
      color: color && element.resolveColor(color),
      matrix: matrix?.split(/[\s,]+/).map(Number),
    };
    if (main) settings[main] ??= amount ?? (type === 'grayscale' ? 1 : undefined);
    settings.hue &&= ((settings.hue as number) * Math.PI) / 180;
    for (const name in settings) this.#set(name, settings[name]);
    if (Kind === MaskFilter) (this.filter as MaskFilter).mask = this.#image?.frame;
    if (Kind === DisplacementFilter) (this.filter as DisplacementFilter).map = this.#image?.frame;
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

  #drop(): void {
    this.#place(undefined);
    this.#image?.assets.releaseAll();
    this.filter = this.#image = undefined;
  }

  #set(name: string, value: unknown): void {
    const element = this.#element;
    const filter = this.filter as unknown as Record<string, unknown>;
    if (!(name in filter) || this.#applied[name] === (this.#applied[name] = `${value}`)) return;
    try {
      filter[name] = value;
    } catch (error) {
      filter[name] = undefined;
      const accepts = (error as Error).message.replace(/^.*?(must be|needs) |, not .*/g, '');
      element.refuse(element.hasAttribute(name) ? name : 'amount', accepts);
    }
  }

  /** Sorts the filters from markup among their own places, leaving a script's where they are. */
  #place(owner: { filters: readonly Filter[] } | undefined): void {
    const filter = this.filter!;
    const before = this.#owner;
    if (before && before !== owner) before.filters = before.filters.filter((one) => one !== filter);
    if (!(this.#owner = owner)) return;
    const { filters } = owner;
    const all = filters.includes(filter) ? filters : [...filters, filter];
    const ours = all
      .filter((one) => elements.has(one))
      .sort((a, b) => (elements.get(a)!.compareDocumentPosition(elements.get(b)!) & 2 ? 1 : -1));
    const sorted = all.map((one) => (elements.has(one) ? ours.shift()! : one));
    if (sorted.some((one, i) => one !== filters[i])) owner.filters = sorted;
  }
}
