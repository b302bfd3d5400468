import { Bit, SCALE, VELOCITY } from './column-table.js';
import type { Columns } from './columns.js';
import type { Course, Run } from './run.js';

/** Pixels by which a sprite's line of flight may miss the centre, and still count as from there. */
const OFF_CENTER = 0.5;

function standStill({ vx, vy }: Columns, from: number, to: number): boolean {
  for (let i = from; i < to; i++) if (vx[i] !== 0 || vy[i] !== 0) return false;
  return true;
}

function flyOutward({ x, y, vx, vy }: Columns, course: Course, from: number, to: number): boolean {
  for (let i = from; i < to; i++) {
    const awayX = x[i] - course.centerX;
    const awayY = y[i] - course.centerY;
    const aside = awayX * vy[i] - awayY * vx[i];
    const along = Math.min(awayX * vx[i] + awayY * vy[i], 0);
    const allowed = OFF_CENTER * OFF_CENTER * (vx[i] * vx[i] + vy[i] * vy[i]);
    if (aside * aside + along * along > allowed) return false;
  }
  return true;
}

/**
 * If the motion of slots `from` to `to` is a function of time, the set of velocity and spin columns
 * that it takes; otherwise nothing.
 */
export function kineticColumns(
  columns: Columns,
  run: Run,
  from: number,
  to: number,
): number | undefined {
  const { course, falls, hasEdges, bounds } = run;
  const spins = columns.used & Bit.spin;
  const coasts = falls || (columns.used & VELOCITY) !== 0;
  if (course) {
    if (falls || columns.displaced) return undefined;
    if (course.motion.kind !== 'recall') {
      return !coasts || standStill(columns, from, to) ? spins : undefined;
    }
    if (hasEdges || !flyOutward(columns, course, from, to)) return undefined;
  }
  if (!coasts) return spins;
  if (hasEdges && (bounds === 'remove' || (bounds === 'bounce' && falls))) return undefined;
  // Where a sprite meets an edge depends on its size and scale.
  if (hasEdges && columns.exposed & (Bit.size | SCALE)) return undefined;
  return VELOCITY | spins;
}
