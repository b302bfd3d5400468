/** One number, or the least and the greatest that a sprite may get. */
export type NumberRange = number | readonly [number, number];

/** Pixels, or a percentage such as `'50%'`. */
export type Length = number | `${number}%`;

/** @internal A length, in a `whole` of so many pixels. */
export function pixelsOf(length: Length, whole: number): number {
  return typeof length === 'string' ? (parseFloat(length) * whole) / 100 : length;
}
