// AssemblyScript. `Travel` in ../travel.ts has its plain twin.
import { mixColors } from '../../../world/assembly/_color-mix';
import { PARAM_BYTES, TravelColumn, TravelParam } from '../travel-layout';

const VECTOR: usize = 16;

@inline function param(index: i32): v128 {
  return v128.load32_splat(index * sizeof<f32>());
}

@inline function read(at: usize, columnBytes: usize, column: i32): v128 {
  return v128.load(at + columnBytes * column);
}

export function travel(count: usize, bytes: usize, stepsLeft: i32): void {
  for (let at: usize = PARAM_BYTES; at < count * sizeof<f32>() + PARAM_BYTES; at += VECTOR) {
    const gapX = read(at, bytes, TravelColumn.GapX);
    const gapY = read(at, bytes, TravelColumn.GapY);
    const across = f32x4.add(f32x4.mul(gapX, param(TravelParam.XPerX)), f32x4.mul(gapY, param(TravelParam.XPerY)));
    const down = f32x4.add(f32x4.mul(gapX, param(TravelParam.YPerX)), f32x4.mul(gapY, param(TravelParam.YPerY)));
    v128.store(at + bytes * TravelColumn.X, f32x4.add(read(at, bytes, TravelColumn.X), across));
    v128.store(at + bytes * TravelColumn.Y, f32x4.add(read(at, bytes, TravelColumn.Y), down));

    const larger = f32x4.mul(read(at, bytes, TravelColumn.GapSize), param(TravelParam.Left));
    v128.store(at + bytes * TravelColumn.Size, f32x4.add(read(at, bytes, TravelColumn.EndSize), larger));

    const start = read(at, bytes, TravelColumn.StartColor);
    const end = read(at, bytes, TravelColumn.EndColor);
    v128.store(at + bytes * TravelColumn.Color, mixColors(start, end, stepsLeft));
  }
}
