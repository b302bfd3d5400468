// The plain twin of assembly/course.ts, which it matches to the bit.
import type { Columns } from './columns.js';
import { ACTIVE, SCRIPTED } from './flags.js';
import { PHASES_PER_TURN, sine } from './sine.js';
import { CourseParam } from './course-params.js';

const { fround } = Math;

function moves(flags: number): boolean {
  return (flags & (ACTIVE | SCRIPTED)) === ACTIVE;
}

/** Turns positions, or else their `offsets`. Unlike a rounded matrix, shears never grow or shrink. */
export function turn(columns: Columns, from: number, to: number, offsets: boolean): void {
  const { flags, params } = columns;
  const xs = offsets ? columns.offsetX : columns.x;
  const ys = offsets ? columns.offsetY : columns.y;
  for (let i = from; i < to; i++) {
    if (!moves(flags[i])) continue;
    let x = fround(xs[i] - params[CourseParam.CenterX]);
    let y = fround(ys[i] - params[CourseParam.CenterY]);
    x = fround(x + fround(y * params[CourseParam.ShearAcross]));
    y = fround(y + fround(x * params[CourseParam.ShearDown]));
    x = fround(x + fround(y * params[CourseParam.ShearAcross]));
    xs[i] = x + params[CourseParam.CenterX];
    ys[i] = y + params[CourseParam.CenterY];
  }
}

/** Takes one sine off `y` and adds another. Phases go on by `phaseStep` from slot `first`. */
export function wave(
  columns: Columns,
  from: number,
  to: number,
  first: number,
  phaseStep: number,
): void {
  const { y, flags, params } = columns;
  for (let i = from; i < to; i++) {
    if (!moves(flags[i])) continue;
    const shift = Math.imul(i - first, phaseStep);
    const before = fround((shift + (params[CourseParam.PhaseBefore] | 0)) | 0) / PHASES_PER_TURN;
    const after = fround((shift + (params[CourseParam.PhaseAfter] | 0)) | 0) / PHASES_PER_TURN;
    y[i] += fround(
      fround(sine(after) * params[CourseParam.AmplitudeAfter]) -
        fround(sine(before) * params[CourseParam.AmplitudeBefore]),
    );
  }
}

/** Brings what has passed an edge back to the centre, and on by as much as it had overshot. */
export function recall(columns: Columns, from: number, to: number): void {
  const { flags, params } = columns;
  for (let i = from; i < to; i++) {
    if (!moves(flags[i])) continue;
    const x = fround(columns.x[i] - params[CourseParam.CenterX]);
    const y = fround(columns.y[i] - params[CourseParam.CenterY]);
    const across = Math.max(x * params[CourseParam.PerLeft], x * params[CourseParam.PerRight]);
    const down = Math.max(y * params[CourseParam.PerTop], y * params[CourseParam.PerBottom]);
    const out = fround(Math.max(across, down));
    const scale = out >= 1 ? fround((out % 1) / out) : 1;
    columns.x[i] = fround(x * scale) + params[CourseParam.CenterX];
    columns.y[i] = fround(y * scale) + params[CourseParam.CenterY];
  }
}
