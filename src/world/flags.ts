/** Bits of the `flags` column: an active sprite is moved, a visible one is drawn. */
export const Flags = { Active: 1, Visible: 2 } as const;

export const ACTIVE = 1;
export const VISIBLE = 2;
/** Moved by its own code, so the motion kernel passes it by. */
export const SCRIPTED = 4;
