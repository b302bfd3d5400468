import type { Filter } from '../src/filters/filter.js';
import type { Scene } from '../src/scene/scene.js';
import type { FilterBinding, FilterOwner } from './bindings/filter-binding.js';
import { loadTree } from './chunks/load.js';
import { ContentElement } from './core/child.js';
import { withAttributes } from './core/element.js';
import { nodeElementAround } from './core/node-element.js';
import { filterSpecs } from './filter-attributes.js';

/** Filters its parent: the canvas, a scene or a node. Several apply in document order. */
export class VectoriumFilter extends withAttributes(ContentElement, filterSpecs) {
  #binding: FilterBinding | undefined;

  /** Its filter, while it is mounted: at the latest once the canvas is `ready`. */
  get filter(): Filter | undefined {
    return this.#binding?.filter;
  }

  /** @internal */
  protected async apply(scene: Scene, signal: AbortSignal): Promise<void> {
    if (!this.#binding) {
      const { FilterBinding } = await loadTree();
      this.#binding ??= new FilterBinding(this, (shown) => this.#findOwner(shown));
    }
    if (!signal.aborted) return this.#binding.update(scene, signal);
  }

  /** @internal */
  protected unmount(): void {
    this.#binding?.leave();
  }

  #findOwner(scene: Scene): FilterOwner | Promise<FilterOwner | undefined> {
    const around = nodeElementAround(this);
    if (around) return around.node ?? around.whenNode();
    const outer = this.closest('vectorium-scene,vectorium-canvas')!;
    return outer.localName === 'vectorium-scene' ? scene : this.reconciler!.engine;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-filter': VectoriumFilter;
  }
}
