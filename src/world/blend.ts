/**
 * With premultiplied source s and destination d, in all four channels: normal s + d(1 − sa),
 * add s + d, screen s + d(1 − s), multiply s·d + s(1 − da) + d(1 − sa).
 */
export const BLEND_MODES = ['normal', 'add', 'multiply', 'screen'] as const;
export type BlendMode = (typeof BLEND_MODES)[number];
