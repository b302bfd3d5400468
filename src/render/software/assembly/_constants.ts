// AssemblyScript. The addresses of constants that hot loops use: V8 fetches a vector from memory
// in one instruction, and builds a literal one with three.
import { Kind, WORD } from '../layout';

export const LANE_NUMBERS = memory.data<i32>([0, 1, 2, 3], 16);
/** A small whole number is found among those. */
export const CIRCLE_KIND = LANE_NUMBERS + Kind.Circle * WORD;

export const LOW_BYTES = memory.data<u16>([255, 255]);
export const HALF_WEIGHT = memory.data<u16>([128, 128]);
export const FULL_WEIGHT = memory.data<u16>([256, 256]);
export const HIGH_HALF = memory.data<u16>([0, 0xffff]);

export const HALF = memory.data<f32>([0.5]);
export const ONE = memory.data<f32>([1]);
export const QUARTER = memory.data<f32>([0.25]);
export const FOUR = memory.data<f32>([4]);
/** Added to a float below 2²², it leaves the nearest integer in the low bits: a quick conversion. */
export const ROUNDER = memory.data<f32>([12582912]);
export const ROUNDER_BITS = 0x4b400000;

// sin 2πt as an odd polynomial for |t| ≤ ¼: the factor of each power.
export const SINE_9 = memory.data<f32>([39.536706]);
export const SINE_7 = memory.data<f32>([-76.549782]);
export const SINE_5 = memory.data<f32>([81.601004]);
export const SINE_3 = memory.data<f32>([-41.341655]);
export const SINE_1 = memory.data<f32>([6.2831852]);
export const TURNS_PER_RADIAN = memory.data<f32>([0.15915494]);

/** The very tips of a turned square's soft corners hold under 1%, so this much is left out. */
export const TIP = memory.data<f32>([0.3]);
/** |cos| + |sin| of an upright square, and the error of the polynomial. */
export const UPRIGHT_SLANT = memory.data<f32>([1.0001]);
/** Past this reach a square would overflow the 16 bits that it is stamped in. */
export const SQUARE_REACH = memory.data<f32>([6]);
// The units of a square's pairs: see _run.ts.
export const PAIR_UNITS_PER_WEIGHT = memory.data<f32>([8]);
export const PAIR_UNITS_PER_PIXEL = memory.data<f32>([1024]);

/** A dot is smaller than this, in pixels: 3, and a little for rounding. */
export const DOT_SIZE = memory.data<f32>([3.001]);
/** Its weight is below this, which is just over a half, since the table's error grows with it. */
export const DOT_STRENGTH = memory.data<f32>([130]);
/** A dot's centre lies at least this far inside its block, and at most a pixel further. */
export const DOT_CORNER = memory.data<f32>([1.5]);
/** The room that a dot's block needs round its centre. */
export const DOT_ROOM = memory.data<f32>([2]);
// Its centre is rounded to this many steps a pixel.
export const DOT_STEP_BITS = 6;
export const DOT_STEPS = memory.data<f32>([<f32>(1 << DOT_STEP_BITS)]);
export const DOT_STEP_MASK = memory.data<i32>([(1 << DOT_STEP_BITS) - 1]);
/** One pixel, in the table of distances: as a float, and in 16 bits. */
const DOT_UNITS: u16 = 8192;
export const DOT_PIXEL = memory.data<f32>([<f32>DOT_UNITS]);
export const DOT_PIXEL_SHORT = memory.data<u16>([DOT_UNITS]);
