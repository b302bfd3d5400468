// The parts of a value in the `color` column. The kernels import this file too.

export const RGB_BITS = 0xffffff;
export const RED_BLUE_BITS = 0xff00ff;
export const GREEN_BITS = 0xff00;
export const GREEN_SHIFT = 8;
export const ALPHA_SHIFT = 24;
export const OPAQUE = 255;
