// AssemblyScript. V8 fetches a constant from memory in one instruction, and builds a literal vector
// with three. Both kernels write these same bytes, so no other file may use `memory.data`.
export const LANES = memory.data<i32>([0, 1, 2, 3], 16);
/** In pairs: a mask of low bytes, half a weight, a full weight, and a mask of high halves. */
export const SHORTS = memory.data<u16>([255, 255, 128, 128, 256, 256, 0, 0xffff]);
export const HALF = memory.data<f32>([0.5]);
export const ONE = memory.data<f32>([1]);
export const QUARTER = memory.data<f32>([0.25]);
export const FOUR = memory.data<f32>([4]);
/** Added to a float below 2²², it leaves the nearest integer in the low bits: a quick conversion. */
export const ROUNDER = memory.data<f32>([12582912]);
/** sin 2πt as an odd polynomial for |t| ≤ ¼, from its highest power down. */
export const SINE = memory.data<f32>([39.536706, -76.549782, 81.601004, -41.341655, 6.2831852]);
export const TURNS_PER_RADIAN = memory.data<f32>([0.15915494]);
/** The very tips of a turned square's soft corners hold under 1% and are left out. */
export const TIP = memory.data<f32>([0.3, 1.0001]);
/** Past this reach a square would overflow the 16 bits that it is stamped in. */
export const SQUARE_REACH = memory.data<f32>([6]);
export const PAIR_UNITS = memory.data<f32>([8, 1024]);
