/** A position, with y down. */
export interface Point {
  x: number;
  y: number;
}
