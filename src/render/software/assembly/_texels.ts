// AssemblyScript. Chooses the texels that a polygon reads, by the rules of src/render/sampling.ts.
import { CORNER_STEPS, Header, Kind, QUAD_BYTES, SUBPIXELS, Vertex, VERTEX_BYTES } from '../layout';
import { FIRST_U, TEXEL_SCALE } from './_fragments';
import { polygon } from './_polygon';
import { all, atLeast, atMost, div, magnitude, mul, one, sub } from './_vectors';

/** Width, height, width and height. */
// @ts-ignore: decorator
@inline
export function sizeOf(pixels: usize): v128 {
  return f32x4.convert_i32x4_s(v128.load64_splat(pixels + Header.Width));
}

/** The first two lanes of each. */
function join(first: v128, second: v128): v128 {
  return v128.shuffle<u64>(first, second, 0, 2);
}

/** Lets the next polygons read all of a picture, with u and v from 0 to 1. */
export function aimAtWhole(pixels: usize): void {
  const size = mul(sizeOf(pixels), all(256));
  v128.store(TEXEL_SCALE, join(one(), size));
  v128.store(FIRST_U, join(all(0), sub(size, all(256))));
}

/** Fills a quad whose u and v run from 0 to 1, reading nothing outside their region. */
export function fillFrame(quad: usize, pixels: usize, level: i32, ownsRim: bool, fade: f32): void {
  const size = sizeOf(pixels);
  // A corner may have come in 16 bits, which only come near the whole texel that was meant.
  const steps = join(all(<f32>SUBPIXELS), size);
  const slack = join(one(), div(size, all(<f32>CORNER_STEPS)));
  const units = join(all(1 / <f32>SUBPIXELS), one());
  for (let vertex = quad; vertex < quad + QUAD_BYTES; vertex += VERTEX_BYTES) {
    const exact = mul(v128.load(vertex), steps);
    const whole = f32x4.nearest(exact);
    const isNear = f32x4.le(magnitude(sub(exact, whole)), slack);
    v128.store(vertex, mul(v128.bitselect(whole, exact, isNear), units));
  }
  let shrink: f32 = 1;
  for (; level > 0 && load<i32>(pixels + Header.NextLevel); level--) {
    pixels += load<usize>(pixels + Header.NextLevel);
    shrink *= 0.5;
  }

  const opposite = quad + 2 * VERTEX_BYTES;
  const near = mul(v128.load64_splat(quad, Vertex.U), all(shrink));
  const far = mul(v128.load64_splat(opposite, Vertex.U), all(shrink));
  const low = atMost(near, far);
  const high = atLeast(near, far);
  // Where a side cuts through a texel of the image itself, that texel is shown.
  const first = shrink < 1 ? f32x4.ceil(low) : f32x4.floor(low);
  const end = shrink < 1 && !ownsRim ? f32x4.floor(high) : f32x4.ceil(high);
  const limits = join(first, atLeast(sub(end, one()), first));
  v128.store(FIRST_U, mul(atMost(atLeast(limits, all(0)), sub(sizeOf(pixels), one())), all(256)));
  v128.store(TEXEL_SCALE, join(one(), all(256 * shrink)));
  store<u8>(quad, <u8>Kind.Image, Vertex.Kind);
  polygon(quad, quad + VERTEX_BYTES, opposite, opposite + VERTEX_BYTES, pixels, fade);
}
