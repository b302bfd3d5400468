// The bytes of a pixel in `ImageData`.
export const RED = 0;
export const GREEN = 1;
export const BLUE = 2;
export const ALPHA = 3;
export const PIXEL = 4;

/** The levels by which a browser that guards against fingerprinting may alter what is read. */
export const NOISE = 3;

/** Whether a value is more than `margin` from both ends of its range. */
export function isPartial(value: number, margin = 0): boolean {
  return value > margin && value < 255 - margin;
}

/** Divides out the alpha that a packer has multiplied into the colours. */
export function unpremultiply({ data }: ImageData): void {
  for (let i = 0; i < data.length; i += PIXEL) {
    const alpha = data[i + ALPHA];
    if (!isPartial(alpha)) continue;
    for (let at = i; at < i + ALPHA; at++) data[at] *= 255 / alpha;
  }
}
