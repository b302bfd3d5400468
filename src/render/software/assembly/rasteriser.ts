// AssemblyScript: the `SimdKernel` of ../kernel.ts.
import { CORNER_STEPS, Draw, Kind, MAX_SKEW, MAX_UV_SKEW, QUAD_BYTES, Vertex, VERTEX_BYTES, WINDOW, WORD } from '../layout';
import { polygon } from './_polygon';
import { VECTOR } from './_scratch';
import { aimAtWhole, fillFrame } from './_texels';
import { add, all, clearness, div, highHalves, magnitude, mul, scaled, sub, toInts } from './_vectors';

export { sprites } from './_sprites';
// Exported so that the optimiser leaves them functions of their own, each with all the registers.
export { stampDots } from './_dots';
export { place } from './_placement';
export { stamp } from './_stamp';

/** Turns the corners of a frame's vertices into u and v. */
function unpackCorners(quad: usize): void {
  for (let vertex = quad; vertex < quad + QUAD_BYTES; vertex += VERTEX_BYTES) {
    const corner = f32x4.convert_i32x4_s(v128.load16x4_u(vertex, Vertex.Corner));
    v128.store64_lane(vertex, mul(corner, all(1 / <f32>CORNER_STEPS)), 0, Vertex.U);
  }
}

export function quads(count: i32): void {
  for (let a: usize = WINDOW; count--; a += QUAD_BYTES) {
    const b = a + VERTEX_BYTES;
    const c = a + 2 * VERTEX_BYTES;
    const d = a + 3 * VERTEX_BYTES;
    const pixels = load<usize>(<usize>load<u8>(a, Vertex.Texture) * WORD, Draw.Textures);
    const kind = <i32>load<u8>(a, Vertex.Kind);
    if (kind > Kind.Solid && !pixels) continue;
    if (kind == Kind.Frame) {
      unpackCorners(a);
      fillFrame(a, pixels, load<u8>(a, Vertex.Level), load<bool>(a, Vertex.OwnsRim), 1);
      continue;
    }
    if (kind > Kind.Solid) aimAtWhole(pixels);
    const skew = sub(add(v128.load(a), v128.load(c)), add(v128.load(b), v128.load(d)));
    const limits = f32x4(<f32>MAX_SKEW, <f32>MAX_SKEW, <f32>MAX_UV_SKEW, <f32>MAX_UV_SKEW);
    const first = load<u32>(a, Vertex.Color);
    const second = load<u32>(b, Vertex.Color);
    const third = load<u32>(c, Vertex.Color);
    const fourth = load<u32>(d, Vertex.Color);
    // Where one plane holds all four vertices, the quad need not be cut in two.
    const whole =
      i32x4.all_true(f32x4.lt(magnitude(skew), limits)) &&
      (first == second ? third == fourth : first == fourth && second == third);
    polygon(a, b, c, whole ? d : a, pixels, 1);
    if (!whole) polygon(a, c, d, a, pixels, 1);
  }
}

export function merge(from: usize, to: usize, target: usize): void {
  for (; from < to; from += VECTOR, target += VECTOR) {
    const pixels = v128.load(from);
    const kept = highHalves(clearness(pixels));
    v128.store(target, i8x16.add_sat_u(pixels, scaled(v128.load(target), kept, kept)));
    v128.store(from, all(0));
  }
}

export function straighten(from: usize, to: usize): void {
  for (; from < to; from += VECTOR) {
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
