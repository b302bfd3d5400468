import { packColor, type Color } from '../math/color.js';
import type { EmitterOptions, NumberRange } from './options.js';

/** A range, as its least value and how far above that the greatest lies. */
export interface Span {
  readonly least: number;
  readonly width: number;
}

export function spanOf(range: NumberRange): Span {
  const [least, greatest = least] = [range].flat();
  return { least, width: greatest - least };
}

/** One colour or a list of them, packed. */
export function paletteOf(colors: NonNullable<EmitterOptions['color']>): Int32Array {
  const isList = Array.isArray(colors) && typeof colors[0] !== 'number';
  return Int32Array.from((isList ? colors : [colors]) as Color[], packColor);
}
