// AssemblyScript: the `QuadKernel` of ../layout.ts.
import { SLOTS, WINDOW } from './_memory';
import { polygon } from './_polygon';
import { add, all, clearness, highHalves, magnitude, scaled, sub } from './_vectors';

export { sprites } from './_sprites';

export function quads(count: i32): void {
  for (let a = WINDOW; count--; a += 96) {
    const pixels = load<usize>((<usize>load<u8>(a, 21)) << 2, SLOTS);
    const skew = sub(add(v128.load(a), v128.load(a, 48)), add(v128.load(a, 24), v128.load(a, 72)));
    const first = load<u32>(a, 16);
    const second = load<u32>(a, 40);
    const third = load<u32>(a, 64);
    const fourth = load<u32>(a, 88);
    // Where one plane holds all four vertices, the quad need not be cut in two.
    const whole =
      i32x4.all_true(f32x4.lt(magnitude(skew), f32x4(0.004, 0.004, 1e-6, 1e-6))) &&
      (first == second ? third == fourth : first == fourth && second == third);
    polygon(a, a + 24, a + 48, whole ? a + 72 : a, pixels, 1);
    if (!whole) polygon(a, a + 48, a + 72, a, pixels, 1);
  }
}

export function merge(from: usize, to: usize, target: usize): void {
  for (; from < to; from += 16, target += 16) {
    const pixels = v128.load(from);
    const kept = highHalves(clearness(pixels));
    v128.store(target, i8x16.add_sat_u(pixels, scaled(v128.load(target), kept, kept)));
    v128.store(from, all(0));
  }
}
