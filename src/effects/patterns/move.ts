// Patterns move by changes to x and y, so what a script writes there stays. Each change holds
// for any length of step, and its rounding errors do not compound.
import { TAU } from '../../math/numbers.js';
import type { Block } from '../../world/block.js';
import { Bit, POSITION } from '../../world/column-table.js';
import type { Columns } from '../../world/columns.js';
import type { World } from '../../world/world.js';
import { displacedWorlds } from '../displacement.js';
import type { Region } from '../region.js';
import { PHASES_PER_TURN } from '../sine.js';
import { MoveParam } from './move-params.js';
import * as plain from './move-plain.js';
import { wasm } from './move.generated.js';
import type { PatternMotion, Turn, Wave } from './pattern.js';

/** Seconds that a pattern has run. */
export class PatternClock {
  now = 0;
  /** The time that its positions stand for; NaN if they are as the layout placed them. */
  shown = NaN;
}

interface MoveKernel {
  turn(from: number, to: number, offsets: boolean): void;
  wave(from: number, to: number, phaseStep: number): void;
  recall(from: number, to: number): void;
}

/** Radians. Shears grow without bound near a half turn, so a longer turn is made in parts. */
const LONGEST_TURN = 2;
/** A little under a turn of phases, so that half of it is a 32-bit float that fits an integer. */
const NEARLY_A_TURN = PHASES_PER_TURN - 256;

/** Brings a pattern's positions up to `clock.now`. */
export function movePattern(
  world: World,
  block: Block,
  region: Region,
  motion: PatternMotion,
  clock: PatternClock,
): void {
  const { columns } = world;
  columns.params[MoveParam.CenterX] = region.centerX;
  columns.params[MoveParam.CenterY] = region.centerY;
  if (motion.kind === 'turn') turn(world, block, motion, clock);
  else if (motion.kind === 'wave') wave(columns, block, motion, clock);
  else if (motion.kind === 'recall') recall(columns, block, region);
  clock.shown = clock.now;
}

function turn(world: World, block: Block, motion: Turn, clock: PatternClock): void {
  const { columns } = world;
  const { params } = columns;
  const elapsed = clock.now - (clock.shown || 0);
  const angle = (elapsed * motion.radiansPerSecond) % TAU;
  const parts = Math.ceil(angle / LONGEST_TURN);
  params[MoveParam.ShearAcross] = -Math.tan(angle / parts / 2) / motion.tilt;
  params[MoveParam.ShearDown] = Math.sin(angle / parts) * motion.tilt;
  shear(columns, block, parts, false);
  columns.touch(POSITION, block.first, block.first + block.count);
  if (!displacedWorlds.has(world)) return;
  // The way back to a sprite's place turns with it.
  params[MoveParam.CenterX] = params[MoveParam.CenterY] = 0;
  shear(columns, block, parts, true);
}

function shear(columns: Columns, { first, count }: Block, times: number, offsets: boolean): void {
  const kernel = columns.kernel<MoveKernel>(wasm);
  for (let i = 0; i < times; i++) {
    if (kernel) kernel.turn(first, first + count, offsets);
    else plain.turn(columns, first, first + count, offsets);
  }
}

function wave(columns: Columns, { first, count }: Block, motion: Wave, clock: PatternClock): void {
  let phase = clock.now * motion.cyclesPerSecond;
  let { amplitude } = motion;
  if (!Number.isNaN(clock.shown)) {
    // The difference of two sines is a third, a quarter of a cycle on from the middle of theirs.
    const cycles = (clock.now - clock.shown) * motion.cyclesPerSecond;
    phase += 0.25 - cycles / 2;
    amplitude *= 2 * Math.sin(cycles * Math.PI);
  }
  columns.params[MoveParam.Phase] = (0.5 - (phase % 1)) * NEARLY_A_TURN;
  columns.params[MoveParam.Amplitude] = amplitude;
  const phaseStep = (PHASES_PER_TURN * motion.cyclesPerSprite) | 0;
  const kernel = columns.kernel<MoveKernel>(wasm);
  if (kernel) kernel.wave(first, first + count, phaseStep);
  else plain.wave(columns, first, first + count, phaseStep);
  columns.touch(Bit.y, first, first + count);
}

function recall(columns: Columns, { first, count }: Block, region: Region): void {
  const { params } = columns;
  const { centerX, centerY, worldWidth: width, worldHeight: height } = region;
  // Where the centre lies on an edge or beyond it, sprites get a whole world's length to fly.
  params[MoveParam.PerLeft] = -1 / (centerX > 0 ? centerX : width);
  params[MoveParam.PerRight] = 1 / (centerX < width ? width - centerX : width);
  params[MoveParam.PerTop] = -1 / (centerY > 0 ? centerY : height);
  params[MoveParam.PerBottom] = 1 / (centerY < height ? height - centerY : height);
  const kernel = columns.kernel<MoveKernel>(wasm);
  if (kernel) kernel.recall(first, first + count);
  else plain.recall(columns, first, first + count);
  columns.touch(POSITION, first, first + count);
}
