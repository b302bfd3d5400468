// AssemblyScript: the `Kernel` of ../layout.ts.
import { SLOTS, WINDOW } from './_memory';
import { polygon } from './_polygon';
import { add, all, div, magnitude, mul, sub, toInts } from './_vectors';

export { sprites } from './_sprites';

export function quads(count: i32): void {
  for (let a = WINDOW; count--; a += 96) {
    const pixels = load<usize>(<usize>load<u8>(a, 21) << 2, SLOTS);
    const skew = sub(add(v128.load(a), v128.load(a, 48)), add(v128.load(a, 24), v128.load(a, 72)));
    const first = load<u32>(a, 16);
    const second = load<u32>(a, 40);
    const third = load<u32>(a, 64);
    const fourth = load<u32>(a, 88);
    // Where one plane holds all four vertices, the quad need not be cut in two.
    const whole = i32x4.all_true(f32x4.lt(magnitude(skew), f32x4(0.004, 0.004, 1e-6, 1e-6)))
      && (first == second ? third == fourth : first == fourth && second == third);
    polygon(a, a + 24, a + 48, whole ? a + 72 : a, pixels, 1);
    if (!whole) polygon(a, a + 48, a + 72, a, pixels, 1);
  }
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
      straight = v128.or(i32x4.shl(straight, 8), toInts(mul(f32x4.convert_i32x4_s(channel), scale)));
    }
    v128.store(from, straight);
  }
}
