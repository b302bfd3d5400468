// Shared by assembly/_color-mix.ts and its plain twin, so it must stay valid AssemblyScript.

/** Colours are mixed in this many steps, two channels at a time. */
export const MIX_BITS = 8;
export const MIX_STEPS = 1 << MIX_BITS;
export const EVEN_BYTES = 0xff00ff;
