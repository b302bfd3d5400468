// Whether nodes overlap, by the outlines that their hits go by.
import { Bounds, emptyRect } from '../math/bounds.js';
import type { Matrix } from '../math/matrix.js';
import { TAU } from '../math/numbers.js';
import type { Point } from '../math/point.js';
import { Polygon } from '../math/polygon.js';
import type { Rect } from '../math/rect.js';
import { SQUARE, STAR, TRIANGLE } from '../world/shapes.js';
import type { Branch, Outline, TreeNode } from './branch.js';
import { BRANCH, OUTLINES } from './keys.js';

/** Such a polygon is within an eight-hundredth of the radius of its circle. */
const CIRCLE_CORNERS = 64;
const STAR_TIPS = 5;
/** How far from a star's centre the notches between its tips lie. */
const STAR_NOTCH = 0.4945;

/** An outline in the world, and the box round it. */
interface Placed {
  points: Point[];
  box: Rect;
}

function rectOutline({ x, y, width, height }: Rect): Outline {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

/** The corners of a built-in shape that fills -1 to 1. */
export function shapeOutline(shape: number): Outline {
  if (shape === SQUARE) return rectOutline({ x: -1, y: -1, width: 2, height: 2 });
  const length = { [TRIANGLE]: 3, [STAR]: 2 * STAR_TIPS }[shape] ?? CIRCLE_CORNERS;
  return Array.from({ length }, (_, corner) => {
    const radius = shape === STAR && corner % 2 ? STAR_NOTCH : 1;
    const angle = (corner / length) * TAU;
    return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
  });
}

/** Whether anything that one node and its descendants show meets anything that another's do. */
export function branchesOverlap(first: Branch, second: Branch): boolean {
  const others = gather(second, []);
  return gather(first, []).some((one) => others.some((other) => meet(one, other)));
}

function meet({ box: a, points }: Placed, { box: b, points: others }: Placed): boolean {
  const areApart =
    a.x > b.x + b.width || b.x > a.x + a.width || a.y > b.y + b.height || b.y > a.y + a.height;
  return !areApart && new Polygon(points).intersects(new Polygon(others));
}

function gather(branch: Branch, found: Placed[]): Placed[] {
  const { node, children } = branch;
  if (!node.visible) return found;
  branch.stage?.followCamera();
  for (const outline of outlinesOf(node)) {
    const placed = place(outline, branch.worldMatrix);
    // What has no area shows nothing.
    if (placed.box.width && placed.box.height) found.push(placed);
  }
  for (const child of children) if (!child[BRANCH].maskUsers) gather(child[BRANCH], found);
  return found;
}

function outlinesOf(node: TreeNode): readonly Outline[] {
  const { hitArea } = node;
  if (hitArea) return ['contains' in hitArea ? hitArea.points : rectOutline(hitArea)];
  const own = node[OUTLINES]?.();
  if (own || !node.measure) return own ?? [];
  const box = emptyRect();
  node.measure(box);
  return box.width && box.height ? [rectOutline(box)] : [];
}

function place(outline: Outline, matrix: Matrix): Placed {
  const points = outline.map(({ x, y }) => matrix.apply(x, y));
  const bounds = new Bounds();
  for (const { x, y } of points) bounds.addPoint(x, y);
  return { points, box: bounds.toRect() };
}
