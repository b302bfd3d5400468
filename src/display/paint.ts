// Drawing node by node, for what the draw list's columns cannot hold. Each function draws under
// the renderer's matrix, alpha and blend.
import type { Rect } from '../math/rect.js';
import { drawFiltered } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import type { Branch } from './branch.js';

/** Draws a node's own content, without its descendants. */
export function drawOwn(renderer: Renderer, branch: Branch): void {
  try {
    branch.node.draw?.(renderer);
  } catch (error) {
    report(renderer, branch, error);
  }
}

/** Draws a node and its descendants, through its filters. */
export function drawBranch(renderer: Renderer, branch: Branch): void {
  try {
    drawFiltered(renderer, branch.filters, branch.node);
  } catch (error) {
    report(renderer, branch, error);
  }
}

/** The same for a picture of an area of it, the way up that the camera shows it. */
export function drawAsSeen(renderer: Renderer, branch: Branch, area: Rect): void {
  orient(renderer, area, branch.yUp);
  drawBranch(renderer, branch);
}

/** Turns a picture of an area over, if its y grows upwards. */
export function orient(renderer: Renderer, area: Rect, yUp: boolean): void {
  renderer.yUp = yUp;
  if (yUp) renderer.matrix.translate(0, 2 * area.y + area.height).scale(1, -1);
}

/** Draws what a node's own filters take in: it and its descendants. */
export function drawFilterInput(renderer: Renderer, branch: Branch): void {
  const { alpha, blend, matrix } = renderer;
  const base = branch.scratch.drawMatrix.copy(matrix);
  drawOwn(renderer, branch);
  const { ordered } = branch;
  for (let i = 0; i < ordered.length; i++) {
    const child = ordered[i];
    const { style } = child;
    if (child.maskUsers || !style.opacity) continue;
    child.transform.compose(matrix, base);
    renderer.alpha = alpha * style.opacity;
    renderer.blend = style.blend ?? blend;
    if (child.filters.length || child.children.length) drawBranch(renderer, child);
    else drawOwn(renderer, child);
  }
  matrix.copy(base);
  renderer.alpha = alpha;
  renderer.blend = blend;
}

function report(renderer: Renderer, { stage }: Branch, error: unknown): void {
  if (stage) stage.host.report(error);
  else renderer.events.error(error as Error);
}
