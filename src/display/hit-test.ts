import { traceFilters } from '../filters/trace.js';
import { rectContains } from '../math/bounds.js';
import type { Point } from '../math/point.js';
import type { Branch, TreeNode } from './branch.js';

const traced = /* @__PURE__ */ new WeakMap<Branch, Point>();

/**
 * The topmost of a node and its descendants at a point of the world. Unless `heard`, which says
 * that someone above wants to know, it passes over nodes whose events nobody would hear.
 */
export function pick(branch: Branch, world: Point, heard: boolean): Branch | undefined {
  const { node } = branch;
  const wanted = heard || node.draggable || node.focusable || !!branch.listeners?.hearPointers;
  if (!wanted && !branch.children.length) return undefined;
  return node.visible && node.hittable ? pickWithin(branch, world, wanted) : undefined;
}

/** As `pick`, even if the node itself is hidden or not hittable, as a mask may be. */
export function pickWithin(branch: Branch, seen: Point, wanted: boolean): Branch | undefined {
  const { node, filters, ordered } = branch;
  const world = filters.length ? traceBack(branch, seen) : seen;
  if (!world) return undefined;
  for (let i = ordered.length - 1; i >= 0; i--) {
    if (ordered[i].maskUsers) continue;
    const hit = pick(ordered[i], world, wanted);
    if (hit) return hit;
  }
  if (!wanted) return undefined;
  const point = node.toLocal(world, branch.borrowedScratch.point);
  return covers(node, point) ? branch : undefined;
}

/** The point of the world whose content a node's filters show at another, if they show any there. */
function traceBack(branch: Branch, seen: Point): Point | undefined {
  const { node, filters } = branch;
  // Its own, since its descendants and its mask are tested while it is in use.
  const point = traced.get(branch) ?? { x: 0, y: 0 };
  traced.set(branch, point);
  const { x, y } = node.toLocal(seen, point);
  if (!traceFilters(filters, node, point)) return undefined;
  return point.x === x && point.y === y ? seen : branch.worldMatrix.apply(point.x, point.y, point);
}

function covers(node: TreeNode, point: Point): boolean {
  const { hitArea } = node;
  if (!hitArea) return node.containsPoint(point);
  return 'contains' in hitArea ? hitArea.contains(point) : rectContains(hitArea, point.x, point.y);
}
