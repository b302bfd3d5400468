import { Bit, DRAWN, POSITION, VELOCITY } from '../world/column-table.js';
import type { Effect } from './effect.js';

export const PATH = POSITION | VELOCITY;
export const EVERY_COLUMN = DRAWN | VELOCITY | Bit.spin;
const LOOK = Bit.size | Bit.color | Bit.frame;

/**
 * The columns of a pattern that each option decides. Positions without velocities stand for a new
 * region, to which some patterns can be scaled.
 */
const DECIDES: Partial<Record<keyof Effect, number>> = {
  preset: EVERY_COLUMN,
  seed: EVERY_COLUMN,
  count: Bit.flags,
  x: POSITION,
  y: POSITION,
  radius: POSITION | Bit.size | Bit.color,
  speed: VELOCITY,
  direction: VELOCITY,
  spread: VELOCITY,
  size: Bit.size | Bit.color,
  color: Bit.color,
  alpha: Bit.color,
  shape: LOOK,
  frames: LOOK,
  tilt: PATH,
  perspective: EVERY_COLUMN,
  starlight: LOOK,
  converge: VELOCITY,
  rotation: Bit.rotation,
  spin: Bit.spin,
};

/** Whether it fills the world at a density, so that a resize leaves its sprites where they are. */
export function isCrowd({ density, pattern = 'random', x, y, radius }: Effect): boolean {
  return density !== undefined && pattern === 'random' && (x ?? y ?? radius) === undefined;
}

function differs(before: Effect, after: Effect, name: keyof Effect): boolean {
  return JSON.stringify(before[name]) !== JSON.stringify(after[name]);
}

/** The set of columns that an edit of a pattern makes out of date. */
export function staleColumns(before: Effect, after: Effect): number {
  if (before.pattern !== after.pattern) return EVERY_COLUMN;
  let stale = before.frame === after.frame ? 0 : LOOK;
  for (const [name, columns] of Object.entries(DECIDES) as [keyof Effect, number][]) {
    if (differs(before, after, name)) stale |= columns;
  }
  return stale;
}
