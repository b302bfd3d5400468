/** The records of layout.ts, as arrays. Where there are two, they see the same values as fractions and as whole numbers. */
export interface Records {
  readonly header: Int32Array;
  readonly headerFractions: Float32Array;
  readonly dealt: Float32Array;
  readonly dealtInts: Int32Array;
  readonly bandEnds: Int32Array;
  readonly bodies: Float32Array;
  readonly bodyInts: Int32Array;
  readonly contacts: Float32Array;
  readonly contactInts: Int32Array;
  readonly cellStarts: Int32Array;
  readonly atWalls: Int32Array;
}
