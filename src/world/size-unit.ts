export const SIZE_UNITS = ['world', 'screen'] as const;
/** What a sprite's `size` is measured in: the world's units, which zoom, or the screen's pixels. */
export type SizeUnit = (typeof SIZE_UNITS)[number];
