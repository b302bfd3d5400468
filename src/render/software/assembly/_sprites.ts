// AssemblyScript. Draws columns: a run of sprites is placed, and each is then stamped or filled.
import { Blend, Column, Draw, FIRST_IMAGE, FRAME_RECORD_BYTES, FrameRecord, Kind, QUAD_BYTES, Vertex, VERTEX_BYTES, WORD } from '../layout';
import { place } from './_placement';
import { polygon } from './_polygon';
import { CENTRE_X, CENTRE_Y, COS, RUN, SHOWN, SIN } from './_run';
import { QUAD, VECTOR } from './_scratch';
import { stamp } from './_stamp';
import { add, all, atLeast, div, dot, LANE_X, LANE_Y, mul, one, spread } from './_vectors';

// The box and the region of the quad in hand, each as left, top, right and bottom.
const BOX: usize = QUAD + QUAD_BYTES;
const REGION: usize = BOX + VECTOR;
const LEFT: usize = 0;
const TOP: usize = WORD;

/** Lays out the quad that the batcher would make of a sprite, and fills it. */
function drawQuad(slot: usize, at: usize): void {
  let kind = <i32>load<u16>(slot >> 1, Column.Frame);
  const size = load<f32>(slot, Column.Size);
  const cos = all(load<f32>(at, COS) * size);
  const sin = all(load<f32>(at, SIN) * size);
  const matrix = v128.load(Draw.MatrixA);
  const swapped = v128.shuffle<f32>(matrix, matrix, 2, 3, 0, 1);
  // The sprite's own x axis on the target, then its y axis.
  const axes = dot(matrix, cos, swapped, mul(sin, f32x4(1, 1, -1, -1)));
  let fade = load<f32>(Draw.Alpha);
  let pixels: usize = 0;
  let box: v128;
  let region: v128;
  if (kind > Kind.Glow) {
    if (kind - FIRST_IMAGE >= load<i32>(Draw.FrameCount)) return;
    const frame = load<usize>(Draw.FrameTable) + (kind - FIRST_IMAGE) * FRAME_RECORD_BYTES;
    box = v128.load(frame, FrameRecord.Box);
    region = v128.load(frame, FrameRecord.Region);
    pixels = load<usize>(frame, FrameRecord.Pixels);
    kind = Kind.Image;
  } else {
    // As in the batcher, a shape is at least a pixel wide, with half a pixel round it for its edge.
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
    fade *= f32x4.extract_lane(kept, LANE_X) * f32x4.extract_lane(kept, LANE_Y);
  }
  v128.store(BOX, box);
  v128.store(REGION, region);
  for (let corner: usize = 0; corner < 4; corner++) {
    const vertex = QUAD + corner * VERTEX_BYTES;
    // Clockwise from the top left: the offsets that lead on to right and to bottom, or 0.
    const across = ((corner + 1) & 2) << 2;
    const down = (corner & 2) << 2;
    const offset = dot(
      axes,
      spread(BOX + LEFT + across),
      v128.shuffle<f32>(axes, axes, 2, 3, 0, 1),
      spread(BOX + TOP + down),
    );
    store<f32>(vertex, f32x4.extract_lane(offset, LANE_X) + load<f32>(at, CENTRE_X), Vertex.X);
    store<f32>(vertex, f32x4.extract_lane(offset, LANE_Y) + load<f32>(at, CENTRE_Y), Vertex.Y);
    store<f32>(vertex, load<f32>(across, REGION + LEFT), Vertex.U);
    store<f32>(vertex, load<f32>(down, REGION + TOP), Vertex.V);
    store<u32>(vertex, load<u32>(slot, Column.Color), Vertex.Color);
    store<u32>(vertex, kind, Vertex.Kind);
  }
  polygon(QUAD, QUAD + VERTEX_BYTES, QUAD + 2 * VERTEX_BYTES, QUAD + 3 * VERTEX_BYTES, pixels, fade);
}

export function sprites(from: i32, to: i32): void {
  const backwards = load<i32>(Draw.Blend) == Blend.Under;
  while (from < to) {
    const count = min(to - from, RUN);
    const first = backwards ? to - count : from;
    if (backwards) to -= count;
    else from += count;
    const end = place(first, count);
    for (let next = SHOWN; next < end; next += WORD) {
      if (!backwards) next = stamp(first * WORD, next, end);
      if (next == end) break;
      const at = load<usize>(backwards ? SHOWN + end - WORD - next : next);
      drawQuad(first * WORD + at, at);
    }
  }
}
