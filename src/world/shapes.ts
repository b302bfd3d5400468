/** The built-in shapes; a shape's place here is its value in the `frame` column. */
export const SHAPES = ['square', 'circle', 'triangle', 'star', 'glow'] as const;
export type Shape = (typeof SHAPES)[number];

export const SQUARE = 0;
export const CIRCLE = 1;
export const TRIANGLE = 2;
export const STAR = 3;
export const GLOW = 4;
/** Values of the `frame` column from here on are images. */
export const FIRST_IMAGE = 5;

/**
 * How far a point lies outside a shape that fills -1 to 1 (negative inside). The triangle and
 * the star point up, and their tips touch the unit circle. The backends draw these same outlines.
 */
export function shapeDistance(shape: number, u: number, v: number): number {
  let x = Math.abs(u);
  let y = -v;
  if (shape === SQUARE) return Math.max(x, Math.abs(v)) - 1;
  if (shape === TRIANGLE) return Math.max(0.866 * x + 0.5 * y, v) - 0.5;
  if (shape !== STAR) return Math.hypot(u, v) - 1;
  // Two mirrors fold the five arms onto the top one.
  let fold = 2 * Math.max(0, 0.809 * x - 0.5878 * y);
  x -= fold * 0.809;
  y += fold * 0.5878;
  fold = 2 * Math.max(0, -0.809 * x - 0.5878 * y);
  return 0.9 * Math.abs(x + fold * 0.809) + 0.436 * (y + fold * 0.5878 - 1);
}
