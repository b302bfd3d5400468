// Bits of the `flags` column. Kernels import this file too, so it must stay valid AssemblyScript.

export const ACTIVE = 1;
export const VISIBLE = 2;
/** Moved by its own code, so the motion kernel passes it by. */
export const SCRIPTED = 4;

/** Every bit of the `group` column. */
export const ALL_GROUPS = 0xff;

/**
 * In the `color` column, a sprite whose value was missing. It is a transparent grey that no one would
 * choose, so that it can be told from a sprite that was only made invisible.
 */
export const NO_VALUE = 0x00817f80;
