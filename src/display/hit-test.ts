import { rectContains } from '../math/bounds.js';
import type { Point } from '../math/point.js';
import type { Branch, TreeNode } from './branch.js';

/**
 * The topmost of a node and its descendants at a point of the world. Unless `heard`, which says
 * that someone above wants to know, it passes over nodes whose events nobody would hear.
 */
export function pick(branch: Branch, world: Point, heard: boolean): Branch | undefined {
  const { node } = branch;
  const wanted = heard || node.draggable || !!branch.listeners?.all.length;
  if (!wanted && !branch.children.length) return undefined;
  return node.visible && node.hittable ? pickWithin(branch, world, wanted) : undefined;
}

/** As `pick`, even if the node itself is hidden or not hittable, as a mask may be. */
export function pickWithin(branch: Branch, world: Point, wanted: boolean): Branch | undefined {
  const { node, filters, ordered } = branch;
  const { point } = ordered.length ? branch.scratch : branch.borrowedScratch;
  node.toLocal(world, point);
  for (let i = 0; i < filters.length; i++) {
    if (filters[i].enabled && !filters[i].admits(point.x, point.y, node)) return undefined;
  }
  for (let i = ordered.length - 1; i >= 0; i--) {
    if (ordered[i].maskUsers) continue;
    const hit = pick(ordered[i], world, wanted);
    if (hit) return hit;
  }
  if (!wanted) return undefined;
  // A child or a mask may have used the point meanwhile.
  if (ordered.length || filters.length) node.toLocal(world, point);
  return covers(node, point) ? branch : undefined;
}

function covers(node: TreeNode, point: Point): boolean {
  const { hitArea } = node;
  if (!hitArea) return node.containsPoint(point);
  return 'contains' in hitArea ? hitArea.contains(point) : rectContains(hitArea, point.x, point.y);
}
