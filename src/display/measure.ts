import { Bounds, clearRect } from '../math/bounds.js';
import { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';
import { IDENTITY, type Branch } from './branch.js';
import { ADD_EXTENT, BRANCH } from './keys.js';
import { extent, finite } from './numbers.js';

/** Makes `out` the matrix from a node's coordinates to those of another, or of the world. */
export function matrixBetween(from: Branch, to: Branch | undefined, out: Matrix): Matrix {
  if (to === from) return out.set();
  out.copy(to?.worldMatrix ?? IDENTITY).invert();
  return out.multiply(out, from.worldMatrix);
}

/** The upright box round a node and its visible descendants, in the coordinates of `space`. */
export function boundsOf(branch: Branch, space: Branch | undefined, withFilters: boolean): Rect {
  const bounds = new Bounds();
  branch.stage?.followCamera();
  addBranch(bounds, branch, matrixBetween(branch, space, new Matrix()), withFilters);
  return bounds.toRect();
}

/** The scales at which a node and its descendants have a size. A flip stays. */
export function scalesFor(
  branch: Branch,
  width: number | undefined,
  height: number | undefined,
): { scaleX: number; scaleY: number } {
  const box = boundsOf(branch, branch, false);
  const { scaleX, scaleY } = branch.transform;
  const across = scaleFor('width', width, box.width, scaleX);
  const down = scaleFor('height', height, box.height, scaleY);
  if (across === undefined && down === undefined) {
    throw new TypeError('setSize needs a width or a height');
  }
  // A scale of 0 has no proportion to keep.
  const ratio = scaleX && scaleY ? scaleY / scaleX : 1;
  return {
    scaleX: finite('scaleX', across ?? down! / ratio),
    scaleY: finite('scaleY', down ?? across! * ratio),
  };
}

function scaleFor(
  side: string,
  wanted: number | undefined,
  unscaled: number,
  scale: number,
): number | undefined {
  if (wanted == null) return undefined;
  if (!unscaled) throw new RangeError(`The node has no ${side} to scale`);
  return ((Math.sign(scale) || 1) * extent(side, wanted)) / unscaled;
}

/**
 * Writes what a node's own filters take in: its extent with its descendants and their filters.
 * Like the functions below, it returns false if something draws without saying where.
 */
export function measureFilterInput(branch: Branch, out: Rect): boolean {
  const { bounds } = branch.scratch;
  bounds.clear();
  const known = addContent(bounds, branch, IDENTITY, true);
  bounds.toRect(out);
  return known;
}

function addBranch(bounds: Bounds, branch: Branch, matrix: Matrix, withFilters: boolean): boolean {
  const { filters } = branch;
  if (!withFilters || !filters.length) return addContent(bounds, branch, matrix, withFilters);
  const { rect } = branch.borrowedScratch;
  const known = measureFilterInput(branch, rect);
  if (!rect.width && !rect.height) return known;
  for (let i = 0; i < filters.length; i++) if (filters[i].enabled) filters[i].expand(rect);
  bounds.addRect(rect, matrix);
  return known;
}

/** Adds a node and its descendants, leaving out the node's own filters. */
function addContent(bounds: Bounds, branch: Branch, matrix: Matrix, withFilters: boolean): boolean {
  const { node, children } = branch;
  let known = !node.draw || !!node.measure;
  if (node[ADD_EXTENT]) {
    node[ADD_EXTENT](bounds, matrix);
  } else if (node.measure) {
    const rect = clearRect(branch.borrowedScratch.rect);
    node.measure(rect);
    bounds.addRect(rect, matrix);
  }
  for (let i = 0; i < children.length; i++) {
    const child = children[i][BRANCH];
    if (!child.node.visible || child.maskUsers) continue;
    const childMatrix = child.transform.compose(branch.scratch.childMatrix, matrix);
    if (!addBranch(bounds, child, childMatrix, withFilters)) known = false;
  }
  return known;
}
