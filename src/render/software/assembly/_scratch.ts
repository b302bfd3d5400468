// AssemblyScript. The kernels' working space, which ends where the window of ../layout.ts begins.
import { SCRATCH } from '../layout';

/** The bytes of a vector: four numbers, or four pixels. */
export const VECTOR = 16;

/** The vertices of a sprite that is drawn as a quad. */
export const QUAD: usize = SCRATCH;
/** What holds for the whole of the polygon or the run of sprites in hand. */
export const UNIFORMS: usize = 272;
// The compiler puts the values of _constants.ts from byte 1024 on.
export const FRAGMENTS: usize = 4096;
export const PLACEMENTS: usize = 16384;
