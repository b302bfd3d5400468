// AssemblyScript: the `StampKernel` of ../layout.ts.
import { place } from './_placement';
import { RUN, SHOWN } from './_run';
import { stamp } from './_stamp';
import { all, div, mul, toInts } from './_vectors';

export { place, stamp };

export function sprites(from: i32, to: i32): bool {
  for (; from < to; from += RUN) {
    const end = place(from, min(to - from, RUN));
    if (end > SHOWN && stamp(from << 2, SHOWN, end) < end) return false;
  }
  return true;
}

export function straighten(from: usize, to: usize): void {
  for (; from < to; from += 16) {
    const pixels = v128.load(from);
    if (!v128.any_true(pixels)) continue;
    const alphas = i32x4.shr_u(pixels, 24);
    const scale = div(all(255), f32x4.convert_i32x4_s(i32x4.max_s(alphas, i32x4.splat(1))));
    let straight = alphas;
    for (let shift = 16; shift >= 0; shift -= 8) {
      const channel = i32x4.min_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255)), alphas);
      straight = v128.or(
        i32x4.shl(straight, 8),
        toInts(mul(f32x4.convert_i32x4_s(channel), scale)),
      );
    }
    v128.store(from, straight);
  }
}
