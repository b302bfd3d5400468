// What lies before the columns in a world's memory. It must stay valid AssemblyScript.

/** `Columns.params` lies at address 0, and has this many 32-bit values. */
export const PARAM_COUNT = 64;
/** The address of `Columns.hits`. */
export const HITS = PARAM_COUNT * 4;
/** The most sprites that a kernel takes in one call when it lists some of them in `hits`. */
export const CHUNK = 4096;
