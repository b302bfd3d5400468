import { emptyRect, rectContains } from '../math/bounds.js';
import type { Point } from '../math/point.js';
import type { Filterable } from '../render/filtered.js';
import type { Filter } from './filter.js';
import { traceMesh } from './mesh.js';
import { copyRect } from './rects.js';
import { crops, lastContent, runs } from './filter-layer.js';
import { FIND_AREA, LAST_RENDERER, TRACE, TRACES_BY_CONTENT } from './keys.js';

const content = /* @__PURE__ */ emptyRect();
const area = /* @__PURE__ */ emptyRect();

/**
 * Follows a point of an owner back through its filters, to the point of its own picture that shows
 * there. Returns false if none does.
 */
export function traceFilters(filters: readonly Filter[], owner: Filterable, point: Point): boolean {
  for (let index = filters.length - 1; index >= 0; index--) {
    const filter = filters[index];
    if (!runs(filter, filter[LAST_RENDERER])) continue;
    const { mesh } = filter;
    const isFramed = !!mesh || crops(filter);
    const isMeasured =
      (isFramed || filter[TRACES_BY_CONTENT]()) && measureInput(filters, index, owner);
    if (!isMeasured) content.width = content.height = 0;
    if (isFramed) {
      copyRect(content, area);
      const isCropped = filter[FIND_AREA](area) || (isMeasured && filter.padding < 0);
      if (mesh && !traceMesh(mesh, area, point)) return false;
      if (isCropped && !rectContains(area, point.x, point.y)) return false;
    }
    if (!filter[TRACE](point, content, owner)) return false;
  }
  return true;
}

/** Sets `content` to what a filter takes in. What has no end is taken as it was last in view, if it ever was. */
function measureInput(filters: readonly Filter[], index: number, owner: Filterable): boolean {
  content.width = Infinity;
  owner.measureContent?.(content);
  if (content.width < Infinity) {
    for (let i = 0; i < index; i++)
      if (runs(filters[i], filters[i][LAST_RENDERER])) filters[i].expand(content);
    return true;
  }
  const renderer = filters[index][LAST_RENDERER];
  const inView = renderer && lastContent(renderer, owner, index);
  if (inView) copyRect(inView, content);
  return !!inView;
}
