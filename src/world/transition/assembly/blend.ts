// AssemblyScript. `Track` in ../track.ts has its plain twin. The share of the way lies at address 0.
import { mixColors } from '../../assembly/_color-mix';

const VECTOR = 16;

export function blendNumbers(bytes: i32, into: i32, starts: i32, ends: i32): void {
  const share = v128.load32_splat(0);
  for (let at = 0; at < bytes; at += VECTOR) {
    const start = v128.load(starts + at);
    const end = v128.load(ends + at);
    const value = f32x4.add(start, f32x4.mul(f32x4.sub(end, start), share));
    v128.store(into + at, v128.bitselect(value, end, f32x4.eq(value, value)));
  }
}

export function blendColors(bytes: i32, into: i32, starts: i32, ends: i32, stepsLeft: i32): void {
  for (let at = 0; at < bytes; at += VECTOR) {
    v128.store(into + at, mixColors(v128.load(starts + at), v128.load(ends + at), stepsLeft));
  }
}
