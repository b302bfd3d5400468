// What <vectorium-force> needs to know before the code of forces has arrived.

export const FORCE_TYPES = ['noise', 'wind', 'vortex', 'point'] as const;
export const MAX_STRENGTH = 1e6;
/** The smallest eddy, in pixels. */
export const MIN_SCALE = 1;
