// Works out the view that shows a rectangle, or every sprite.
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import { checkRange } from '../support/checks.js';
import { extentOf } from '../world/extent.js';
import type { World } from '../world/world.js';

/** `fill` zooms each axis by itself. `contain` zooms both alike, as a map or a picture needs. */
export type FitMode = 'fill' | 'contain';
export const FIT_MODES: readonly FitMode[] = ['fill', 'contain'];

/** Screen pixels: the same on every side, or for each its own. */
export type Padding = number | { top?: number; right?: number; bottom?: number; left?: number };
export type Sides = Required<Exclude<Padding, number>>;

/** What is to be shown: a rectangle of the world, with so many screen pixels round it. */
export interface Subject {
  rect: Rect;
  margin: number;
}

export function sidesOf(padding: Padding): Sides {
  const side = (name: keyof Sides): number =>
    checkRange('The padding', typeof padding === 'object' ? (padding?.[name] ?? 0) : padding, 0);
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
}

/** Every sprite that is drawn, with room for the largest at each edge; nothing if none is. */
export function spritesOf(world: World): Subject | undefined {
  const extent = extentOf(world.columns);
  if (!extent) return undefined;
  const { centers, radius } = extent;
  if (world.sizeUnit === 'screen') return { rect: centers, margin: radius };
  const { x, y, width, height } = centers;
  return {
    rect: { x: x - radius, y: y - radius, width: width + 2 * radius, height: height + 2 * radius },
    margin: 0,
  };
}

/** The zooms at which a subject fills some room. A side with no length keeps the `present` one. */
export function zoomsFor(subject: Subject, room: Point, mode: FitMode, present: Point): Point {
  const { rect, margin } = subject;
  const x = Math.max(room.x - 2 * margin, 1) / Math.abs(rect.width);
  const y = Math.max(room.y - 2 * margin, 1) / Math.abs(rect.height);
  const zooms = mode === 'fill' ? { x, y } : { x: Math.min(x, y), y: Math.min(x, y) };
  return {
    x: zooms.x < Infinity ? zooms.x : present.x,
    y: zooms.y < Infinity ? zooms.y : present.y,
  };
}
