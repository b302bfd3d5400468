// AssemblyScript. Draws columns: a run of sprites is placed, and each is then stamped or filled.
import {
  ALPHA,
  BLEND,
  COLOR,
  FRAME,
  FRAME_COUNT,
  FRAME_TABLE,
  GLOW,
  IMAGE,
  MATRIX,
  QUAD,
  SIZE,
  UNDER,
} from './_memory';
import { polygon } from './_polygon';
import { CENTRE_X, CENTRE_Y, COS, RUN, SHOWN, SIN } from './_run';
import { add, all, atLeast, div, dot, mul, one, spread } from './_vectors';

// These two are the stamp kernel's.
// @ts-ignore: decorator
@external('env', 'place')
declare function place(from: i32, count: i32): usize;
// @ts-ignore: decorator
@external('env', 'stamp')
declare function stamp(run: usize, next: usize, end: usize): usize;

/** Lays out the quad that the batcher would make of a sprite, and fills it. */
function drawQuad(slot: usize, at: usize): void {
  let kind = <i32>load<u16>(slot >> 1, FRAME);
  const size = load<f32>(slot, SIZE);
  const cos = all(load<f32>(at, COS) * size);
  const sin = all(load<f32>(at, SIN) * size);
  const matrix = v128.load(MATRIX);
  const swapped = v128.shuffle<f32>(matrix, matrix, 2, 3, 0, 1);
  // The sprite's own x axis on the target, then its y axis.
  const axes = dot(matrix, cos, swapped, mul(sin, f32x4(1, 1, -1, -1)));
  let fade = load<f32>(ALPHA);
  let pixels: usize = 0;
  let box: v128;
  let region: v128;
  if (kind > GLOW) {
    if (kind - 5 >= load<i32>(FRAME_COUNT)) return;
    const frame = load<usize>(FRAME_TABLE) + (kind - 5) * 48;
    box = v128.load(frame);
    region = v128.load(frame, 16);
    pixels = load<usize>(frame, 32);
    kind = IMAGE;
  } else {
    const squares = mul(axes, axes);
    const sides = f32x4.sqrt(
      add(
        v128.shuffle<f32>(squares, squares, 0, 2, 0, 2),
        v128.shuffle<f32>(squares, squares, 1, 3, 1, 3),
      ),
    );
    const drawn = atLeast(sides, one());
    const outer = mul(add(drawn, one()), f32x4(-1, -1, 1, 1));
    const kept = div(sides, drawn);
    box = div(outer, add(sides, sides));
    region = div(outer, drawn);
    fade *= f32x4.extract_lane(kept, 0) * f32x4.extract_lane(kept, 1);
  }
  v128.store(QUAD + 96, box);
  v128.store(QUAD + 112, region);
  for (let corner: usize = 0; corner < 4; corner++) {
    const vertex = QUAD + corner * 24;
    const across = ((corner + 1) & 2) << 2;
    const down = (corner & 2) << 2;
    const offset = dot(
      axes,
      spread(QUAD + 96 + across),
      v128.shuffle<f32>(axes, axes, 2, 3, 0, 1),
      spread(QUAD + 100 + down),
    );
    store<f32>(vertex, f32x4.extract_lane(offset, 0) + load<f32>(at, CENTRE_X));
    store<f32>(vertex, f32x4.extract_lane(offset, 1) + load<f32>(at, CENTRE_Y), 4);
    store<f32>(vertex, load<f32>(across, QUAD + 112), 8);
    store<f32>(vertex, load<f32>(down, QUAD + 116), 12);
    store<u32>(vertex, load<u32>(slot, COLOR), 16);
    store<u32>(vertex, kind, 20);
  }
  polygon(QUAD, QUAD + 24, QUAD + 48, QUAD + 72, pixels, fade);
}

export function sprites(from: i32, to: i32): bool {
  const backwards = load<i32>(BLEND) == UNDER;
  while (from < to) {
    const count = min(to - from, RUN);
    const first = backwards ? (to -= count) : (from += count) - count;
    const end = place(first, count);
    for (let next = SHOWN; next < end; next += 4) {
      if (!backwards && (next = stamp(first << 2, next, end)) == end) break;
      const at = load<usize>(backwards ? SHOWN + end - 4 - next : next);
      drawQuad((first << 2) + at, at);
    }
  }
  return true;
}
