// All that the core knows of filters, so that their code loads only when one is made.
import type { Rect } from '../math/rect.js';
import type { Renderer } from './renderer.js';

/** Something that filters can be put on: a node, a scene or the whole canvas. */
export interface Filterable {
  /** @internal Draws it unfiltered, under `renderer.matrix`. */
  drawContent(renderer: Renderer): void;
  /** @internal Its extent in the coordinates it draws in. Without this, it fills the view. */
  measureContent?(out: Rect): void;
}

/** A filter, as its owner sees it. */
export interface OwnedFilter {
  attach(owner: Filterable): void;
  detach(owner: Filterable): void;
  /** Draws the owner through the whole list, of which this is the first. */
  drawChain(renderer: Renderer, filters: readonly OwnedFilter[], owner: Filterable): void;
}

/** Tells filters that join or leave an owner's list, and returns a copy of the new list. */
export function swapFilters<Filter extends OwnedFilter>(
  owner: Filterable,
  before: readonly Filter[],
  after: readonly Filter[],
): readonly Filter[] {
  const next = Object.freeze([...after]);
  for (const filter of before) if (!next.includes(filter)) filter.detach(owner);
  for (const filter of next) if (!before.includes(filter)) filter.attach(owner);
  return next;
}

export function drawFiltered(
  renderer: Renderer,
  filters: readonly OwnedFilter[],
  owner: Filterable,
): void {
  if (filters.length) filters[0].drawChain(renderer, filters, owner);
  else owner.drawContent(renderer);
}
