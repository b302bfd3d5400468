// The plain twin of assembly/move.ts, which it matches to the bit.
import type { Columns } from '../../world/columns.js';
import { ACTIVE, SCRIPTED } from '../../world/flags.js';
import { PHASES_PER_TURN, sine } from '../sine.js';
import { MoveParam } from './move-params.js';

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
    let x = fround(xs[i] - params[MoveParam.CenterX]);
    let y = fround(ys[i] - params[MoveParam.CenterY]);
    x = fround(x + fround(y * params[MoveParam.ShearAcross]));
    y = fround(y + fround(x * params[MoveParam.ShearDown]));
    x = fround(x + fround(y * params[MoveParam.ShearAcross]));
    xs[i] = x + params[MoveParam.CenterX];
    ys[i] = y + params[MoveParam.CenterY];
  }
}

/** Adds a sine to `y`, whose phase goes on by `phaseStep` from slot to slot. */
export function wave(columns: Columns, from: number, to: number, phaseStep: number): void {
  const { y, flags, params } = columns;
  const centerY = params[MoveParam.CenterY];
  for (let i = from; i < to; i++) {
    if (!moves(flags[i])) continue;
    const phase = (Math.imul(i - from, phaseStep) + (params[MoveParam.Phase] | 0)) | 0;
    const lift = fround(sine(fround(phase) / PHASES_PER_TURN) * params[MoveParam.Amplitude]);
    y[i] = fround(fround(y[i] - centerY) + lift) + centerY;
  }
}

/** Brings what has passed an edge back to the centre, and on by as much as it had overshot. */
export function recall(columns: Columns, from: number, to: number): void {
  const { flags, params } = columns;
  for (let i = from; i < to; i++) {
    if (!moves(flags[i])) continue;
    const x = fround(columns.x[i] - params[MoveParam.CenterX]);
    const y = fround(columns.y[i] - params[MoveParam.CenterY]);
    const across = Math.max(x * params[MoveParam.PerLeft], x * params[MoveParam.PerRight]);
    const down = Math.max(y * params[MoveParam.PerTop], y * params[MoveParam.PerBottom]);
    const out = fround(Math.max(across, down));
    const scale = out >= 1 ? fround((out % 1) / out) : 1;
    columns.x[i] = fround(x * scale) + params[MoveParam.CenterX];
    columns.y[i] = fround(y * scale) + params[MoveParam.CenterY];
  }
}
