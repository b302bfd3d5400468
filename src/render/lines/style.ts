import type { Color } from '../../math/color.js';
import type { SizeUnit } from '../../world/size-unit.js';

export const LINE_CAPS = ['butt', 'round'] as const;
export const LINE_JOINS = ['round', 'miter'] as const;
/** How a line ends. */
export type LineCap = (typeof LINE_CAPS)[number];
/** How a line turns a corner. */
export type LineJoin = (typeof LINE_JOINS)[number];

/** How a line looks. */
export interface LineStyle {
  /** White by default. */
  color?: Color;
  alpha?: number;
  /** 1 by default. */
  width?: number;
  /** A width in `world` units, the default, grows with the zoom; one in `screen` pixels does not. */
  widthUnit?: SizeUnit;
  /** `butt`, the default, stops at the ends; `round` reaches half the width past them. */
  cap?: LineCap;
}

export interface PolylineStyle extends LineStyle {
  /** `round` by default. A `miter` that would be over four widths long is round too. */
  join?: LineJoin;
  /** Joins the last point to the first. */
  closed?: boolean;
}

export interface SegmentsStyle extends LineStyle {
  /** The numbers of the two points of each segment. Without it, each two points in turn make one. */
  pairs?: ArrayLike<number>;
  /** RGBA, four bytes for each segment, in place of `color`. */
  colors?: ArrayLike<number>;
}
