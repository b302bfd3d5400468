// Bits of the `flags` column. Kernels import this file too, so it must stay valid AssemblyScript.

export const ACTIVE = 1;
export const VISIBLE = 2;
/** Moved by its own code, so the motion kernel passes it by. */
export const SCRIPTED = 4;

/** Every bit of the `group` column. */
export const ALL_GROUPS = 0xff;
