// The other side of shaders/motion.glsl: its variants, and its uniforms.
import { Bit, VELOCITY } from '../../world/column-table.js';
import { CourseParam } from '../../world/course-params.js';
import { phaseStepOf, setCourseParams } from '../../world/course.js';
import { ACTIVE, SCRIPTED } from '../../world/flags.js';
import { PARAM_COUNT } from '../../world/kernel-scratch.js';
import { MotionParam } from '../../world/motion-params.js';
import { setJumpParams } from '../../world/motion.js';
import type { Run } from '../../world/run.js';
import type { Defines, Program } from './program.js';

/** Each is a `#define` of the shader, in a run that passes its test. */
const FEATURES: { name: string; applies(run: Run): boolean }[] = [
  { name: 'SPINS', applies: ({ kinetic }) => (kinetic & Bit.spin) !== 0 },
  { name: 'COASTS', applies: ({ kinetic }) => (kinetic & VELOCITY) !== 0 },
  { name: 'BOUNCES', applies: (run) => meetsEdges(run) && run.bounds === 'bounce' },
  { name: 'WRAPS', applies: (run) => meetsEdges(run) && run.bounds === 'wrap' },
  { name: 'TURNS', applies: ({ course }) => course?.motion.kind === 'turn' },
  { name: 'WAVES', applies: ({ course }) => course?.motion.kind === 'wave' },
  { name: 'RECALLS', applies: ({ course }) => course?.motion.kind === 'recall' },
];
export const MOTION_VARIANT_BITS = FEATURES.length;

const params = new Float32Array(PARAM_COUNT);

function meetsEdges(run: Run): boolean {
  return run.hasEdges && (run.kinetic & VELOCITY) !== 0;
}

/** A bit for each feature that a run needs; 0 for sprites that are drawn where they are. */
export function motionVariant(run: Run | undefined): number {
  let variant = 0;
  for (let i = 0; run && i < FEATURES.length; i++) if (FEATURES[i].applies(run)) variant |= 1 << i;
  return variant;
}

export function motionDefines(variant: number): Defines {
  const defines: Defines = { MOVES: variant !== 0, FLAG_ACTIVE: ACTIVE, FLAG_SCRIPTED: SCRIPTED };
  FEATURES.forEach(({ name }, i) => (defines[name] = (variant & (1 << i)) !== 0));
  return defines;
}

/** Has the program in use move its sprites on by the run's stretch of time. */
export function setMotionUniforms(program: Program, run: Run): void {
  setJumpParams(params, run);
  program.uniform('u_lag').setFloats(params, MotionParam.Dt, 1);
  if (run.kinetic & VELOCITY) {
    program.uniform('u_carry').setFloats(params, MotionParam.Carry, 1);
    program.uniform('u_damping').setFloats(params, MotionParam.Damping, 1);
    program.uniform('u_fall').setFloats(params, MotionParam.FallX, 2);
    program.uniform('u_pull').setFloats(params, MotionParam.PullX, 2);
    program.uniform('u_world_size').setFloats(params, MotionParam.Right, 2);
  }
  if (!run.course) return;
  const { motion } = run.course;
  setCourseParams(params, run);
  program.uniform('u_course_centre').setFloats(params, CourseParam.CenterX, 2);
  if (motion.kind === 'turn') {
    program.uniform('u_turn').setFloats(params, CourseParam.Cosine, 2);
    program.uniform('u_tilt').setFloats(params, CourseParam.Tilt, 1);
  } else if (motion.kind === 'wave') {
    program.uniform('u_phases').setFloats(params, CourseParam.PhaseBefore, 2);
    program.uniform('u_amplitude').setFloats(params, CourseParam.AmplitudeAfter, 1);
    program.uniform('u_phase_step').setInteger(phaseStepOf(motion));
    program.uniform('u_wave_first_slot').setInteger(run.first);
  } else program.uniform('u_per_edge').setFloats(params, CourseParam.PerLeft, 4);
}
