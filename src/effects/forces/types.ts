// What <vectorium-force> needs to know before the code of forces has arrived.

export const FORCE_TYPES = ['noise', 'wind', 'vortex', 'point'] as const;
/** A built-in force. */
export type ForceType = (typeof FORCE_TYPES)[number];
export const MAX_STRENGTH = 1e6;
/** The smallest eddy, in pixels. */
export const MIN_SCALE = 1;
export const DEFAULT_SCALE = 200;
