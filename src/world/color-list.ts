import { packColor, type Color } from '../math/color.js';

const CHANNELS = 4;
const BYTE_VALUES = 256;

/** Whether a list holds nothing but the channels of colours, from 0 to 255. */
function holdsBytes(list: ArrayLike<Color>): list is ArrayLike<number> {
  if (list instanceof Uint8Array || list instanceof Uint8ClampedArray) return true;
  let largest = 0;
  let hasFractions = false;
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (typeof value !== 'number' || !(value >= 0 && value < BYTE_VALUES)) return false;
    largest = Math.max(largest, value);
    hasFractions ||= value % 1 > 0;
  }
  if (hasFractions && largest <= 1) {
    throw new TypeError('Channels in a list go from 0 to 255; from 0 to 1, use { r, g, b }');
  }
  return true;
}

/** Whether a list is the three or four bytes of one colour. */
export function isOneColor(list: ArrayLike<Color>): list is ArrayLike<number> {
  return (list.length === CHANNELS || list.length === CHANNELS - 1) && holdsBytes(list);
}

/** Reads what `write` takes for the colours of `count` sprites: one packed colour, or their bytes. */
export function readColors(
  value: Color | ArrayLike<Color>,
  count: number,
): number | ArrayLike<number> {
  if (typeof value !== 'object' || !value || !('length' in value)) return packColor(value);
  const { length } = value;
  const isWide = value instanceof Uint32Array || value instanceof Int32Array;
  if (!(isWide && length === count) && isOneColor(value)) return packColor(value);
  if (length === count * CHANNELS && holdsBytes(value)) return value;
  if (length !== count || value instanceof Uint8Array || value instanceof Uint8ClampedArray) {
    throw new RangeError(
      `color needs ${count * CHANNELS} values from 0 to 255, or ${count} colours, not these ${length} values`,
    );
  }
  const packed = new Uint32Array(count);
  for (let i = 0; i < count; i++) packed[i] = packColor(value[i]);
  return new Uint8Array(packed.buffer);
}
