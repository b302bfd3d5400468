// A course moves sprites by changes to x and y, so what a script writes there stays. Each change
// holds for any length of time, and its rounding errors do not compound.
import { TAU } from '../math/numbers.js';
import { Bit, POSITION } from './column-table.js';
import type { Columns } from './columns.js';
import { CourseParam } from './course-params.js';
import * as plain from './course-plain.js';
import { wasm } from './course.generated.js';
import { Run, type Course, type Extent, type Turn, type Wave } from './run.js';
import { PHASES_PER_TURN } from './sine.js';

interface CourseKernel {
  turn(from: number, to: number, offsets: boolean): void;
  wave(from: number, to: number, first: number, phaseStep: number): void;
  recall(from: number, to: number): void;
}

/** Radians. Shears grow without bound near a half turn, so a longer turn is made in parts. */
const LONGEST_TURN = 2;
/** A little under a turn of phases, so that half of it is a 32-bit float that fits an integer. */
const NEARLY_A_TURN = PHASES_PER_TURN - 256;

/** How far a wave's phase goes on from slot to slot. */
export function phaseStepOf({ cyclesPerSprite }: Wave): number {
  return (PHASES_PER_TURN * cyclesPerSprite) | 0;
}

/** Describes the run's stretch of its course, for the kernels and for the vertex shader. */
export function setCourseParams(params: Float32Array, run: Run): void {
  const { motion, centerX, centerY } = run.course!;
  const { start, seconds, width, height } = run;
  params[CourseParam.CenterX] = centerX;
  params[CourseParam.CenterY] = centerY;
  if (motion.kind === 'turn') {
    const angle = (seconds * motion.radiansPerSecond) % TAU;
    params[CourseParam.Cosine] = Math.cos(angle);
    params[CourseParam.Sine] = Math.sin(angle);
    params[CourseParam.Tilt] = motion.tilt;
  } else if (motion.kind === 'wave') {
    const { cyclesPerSecond, amplitude } = motion;
    params[CourseParam.PhaseBefore] = (0.5 - ((start * cyclesPerSecond) % 1)) * NEARLY_A_TURN;
    params[CourseParam.PhaseAfter] =
      (0.5 - (((start + seconds) * cyclesPerSecond) % 1)) * NEARLY_A_TURN;
    params[CourseParam.AmplitudeBefore] = amplitude;
    params[CourseParam.AmplitudeAfter] = amplitude;
  } else {
    // Where the centre lies on an edge or beyond it, sprites get a whole world's length to fly.
    params[CourseParam.PerLeft] = -1 / (centerX > 0 ? centerX : width);
    params[CourseParam.PerTop] = -1 / (centerY > 0 ? centerY : height);
    params[CourseParam.PerRight] = 1 / (centerX < width ? width - centerX : width);
    params[CourseParam.PerBottom] = 1 / (centerY < height ? height - centerY : height);
  }
}

/** Takes slots `from` to `to` through the run's stretch of its course. */
export function followCourse(columns: Columns, run: Run, from: number, to: number): void {
  setCourseParams(columns.params, run);
  apply(columns, run, from, to);
}

/** Takes sprites that have just been laid out to where their course has them by its clock. */
export function joinCourse(
  world: Extent & { columns: Columns },
  { first, count }: { first: number; count: number },
  course: Course,
): void {
  const { columns, width, height } = world;
  const run = Object.assign(new Run(first), { course, width, height, seconds: course.clock.now });
  setCourseParams(columns.params, run);
  // A wave is laid out flat.
  columns.params[CourseParam.AmplitudeBefore] = 0;
  apply(columns, run, first, first + count);
}

function apply(columns: Columns, run: Run, from: number, to: number): void {
  const { motion } = run.course!;
  const kernel = columns.kernel<CourseKernel>(wasm);
  if (motion.kind === 'turn') {
    turn(columns, run, from, to, false);
    if (!columns.displaced) return columns.touch(POSITION, from, to);
    // The way back to a sprite's place turns with it.
    columns.params[CourseParam.CenterX] = 0;
    columns.params[CourseParam.CenterY] = 0;
    turn(columns, run, from, to, true);
  } else if (motion.kind === 'wave') {
    if (kernel) kernel.wave(from, to, run.first, phaseStepOf(motion));
    else plain.wave(columns, from, to, run.first, phaseStepOf(motion));
  } else if (kernel) kernel.recall(from, to);
  else plain.recall(columns, from, to);
  columns.touch(motion.kind === 'wave' ? Bit.y : POSITION, from, to);
}

function turn(columns: Columns, run: Run, from: number, to: number, offsets: boolean): void {
  const { params } = columns;
  const { radiansPerSecond, tilt } = run.course!.motion as Turn;
  const kernel = columns.kernel<CourseKernel>(wasm);
  const angle = (run.seconds * radiansPerSecond) % TAU;
  const parts = Math.ceil(Math.abs(angle) / LONGEST_TURN);
  params[CourseParam.ShearAcross] = -Math.tan(angle / parts / 2) / tilt;
  params[CourseParam.ShearDown] = Math.sin(angle / parts) * tilt;
  for (let part = 0; part < parts; part++) {
    if (kernel) kernel.turn(from, to, offsets);
    else plain.turn(columns, from, to, offsets);
  }
}
