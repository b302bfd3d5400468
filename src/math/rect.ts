/** An axis-aligned rectangle, from its top-left corner. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}
