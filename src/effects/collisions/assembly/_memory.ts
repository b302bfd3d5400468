// AssemblyScript. Reaches into the memory that layout.ts describes.
import { Header } from '../layout';

export const LANES = 4;

@inline export function at(base: usize, index: i32): usize {
  return base + (index << 2);
}

@inline export function header(index: i32): i32 {
  return load<i32>(index << 2);
}

@inline export function fraction(index: i32): f32 {
  return load<f32>(index << 2);
}

/** Adding this to a whole number below 2^51 leaves that number in the low bits. */
const TO_BITS: f64 = 6755399441055744;

/** The cell of the place in the first two lanes. In 64 bits, so that far places round no worse. */
@inline export function cellOf(place: v128, scale: v128, columns: i32, lastCell: i32): i32 {
  const cells = f64x2.floor(f64x2.mul(f64x2.promote_low_f32x4(place), scale));
  const bits = f64x2.add(cells, f64x2.splat(TO_BITS));
  const column = i32x4.extract_lane(bits, 0) & (columns - 1);
  return (i32x4.extract_lane(bits, 2) * columns + column) & lastCell;
}

@inline export function cellScale(): v128 {
  return f64x2.splat(<f64>fraction(Header.CellsPerPixel));
}

/** Where a value of the header lies. */
@inline export function addressOf(field: Header): usize {
  return at(0, field);
}
