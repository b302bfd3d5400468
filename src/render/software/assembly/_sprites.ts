// AssemblyScript. Draws columns: a run of sprites is placed, and each is then stamped or filled.
import { Blend, Column, Draw, FIRST_IMAGE, FRAME_RECORD_BYTES, FrameRecord, Header, Kind, LEVEL_BIAS, MAX_LEAN, QUAD_BYTES, SNAP_STEPS, SNAP_SLACK, Vertex, VERTEX_BYTES, WORD } from '../layout';
import { stampCutDot, stampDots, tabulateDistances } from './_dots';
import { place } from './_placement';
import { polygon } from './_polygon';
import { CENTRE_X, CENTRE_Y, COS, RUN, SHOWN, SIN, STAMP, Way } from './_run';
import { QUAD, VECTOR } from './_scratch';
import { stamp } from './_stamp';
import { fillFrame, sizeOf } from './_texels';
import { add, all, atLeast, div, dot, half, LANE_X, LANE_Y, mul, one, spread, sub } from './_vectors';

// The box and the region of the quad in hand, each as left, top, right and bottom.
const BOX: usize = QUAD + QUAD_BYTES;
const REGION: usize = BOX + VECTOR;
const LEFT: usize = 0;
const TOP: usize = WORD;

/** `LEVEL_BIAS` as a factor of area. */
const AREA_BIAS = <f32>(4 ** LEVEL_BIAS);

/** Lays out the quad that the batcher would make of a sprite, and fills it. */
function drawQuad(slot: usize, at: usize): void {
  const kind = <i32>load<u16>(slot >> 1, Column.Frame);
  const size = load<f32>(slot, Column.Size);
  let cos = load<f32>(at, COS);
  let sin = load<f32>(at, SIN);
  // The polynomial is not exact even at a quarter turn, which would part tiles that meet.
  if (min(abs(cos), abs(sin)) < <f32>MAX_LEAN) {
    cos = nearest(cos);
    sin = nearest(sin);
  }
  const matrix = v128.load(Draw.SizeA);
  const swapped = v128.shuffle<f32>(matrix, matrix, 2, 3, 0, 1);
  // The sprite's own x axis on the target, then its y axis.
  let axes = dot(matrix, all(cos * size), swapped, mul(all(sin * size), f32x4(1, 1, -1, -1)));
  axes = mul(axes, v128.shuffle<f32>(one(), spread(Draw.Flip), 0, 0, 4, 4));
  if (load<bool>(Draw.Scaled)) {
    axes = mul(axes, v128.shuffle<f32>(spread(slot + Column.ScaleX), spread(slot + Column.ScaleY), 0, 0, 4, 4));
  }
  if (kind < FIRST_IMAGE) drawShape(slot, at, axes, kind);
  else if (kind - FIRST_IMAGE < load<i32>(Draw.FrameCount)) {
    drawImage(slot, at, axes, load<usize>(Draw.FrameTable) + (kind - FIRST_IMAGE) * FRAME_RECORD_BYTES);
  }
}

/** As in the batcher, a shape is at least a pixel wide, with half a pixel round it for its edge. */
function drawShape(slot: usize, at: usize, axes: v128, kind: i32): void {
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
  layOut(slot, at, axes, div(outer, add(sides, sides)), div(outer, drawn), kind);
  const fade = load<f32>(Draw.Alpha) * (f32x4.extract_lane(kept, LANE_X) * f32x4.extract_lane(kept, LANE_Y));
  polygon(QUAD, QUAD + VERTEX_BYTES, QUAD + 2 * VERTEX_BYTES, QUAD + 3 * VERTEX_BYTES, 0, fade);
}

function drawImage(slot: usize, at: usize, axes: v128, frame: usize): void {
  const pixels = load<usize>(frame, FrameRecord.Pixels);
  if (!pixels) return;
  const box = v128.load(frame, FrameRecord.Box);
  const region = v128.load(frame, FrameRecord.Region);
  layOut(slot, at, axes, box, region, Kind.Image);
  const a = f32x4.extract_lane(axes, 0);
  const b = f32x4.extract_lane(axes, 1);
  const c = f32x4.extract_lane(axes, 2);
  const d = f32x4.extract_lane(axes, 3);
  const straight = abs(a) + abs(d);
  const crossed = abs(b) + abs(c);
  if (load<bool>(pixels + Header.Pixelated) && min(straight, crossed) < <f32>MAX_LEAN * max(straight, crossed)) {
    for (let vertex = QUAD; vertex < QUAD + QUAD_BYTES; vertex += VERTEX_BYTES) {
      const steps = all(<f32>SNAP_STEPS);
      const snapped = div(f32x4.ceil(mul(sub(v128.load(vertex), all(<f32>SNAP_SLACK)), steps)), steps);
      const onCentre = f32x4.eq(sub(snapped, f32x4.floor(snapped)), half());
      v128.store64_lane(vertex, sub(snapped, v128.and(div(one(), steps), onCentre)), 0);
    }
  }
  const ratio = abs(areaOf(mul(region, sizeOf(pixels))) / (areaOf(box) * (a * d - b * c)));
  const level = min((31 - clz(<i32>(ratio * AREA_BIAS) | 1)) >> 1, load<i32>(frame, FrameRecord.Levels));
  fillFrame(QUAD, pixels, level, level <= load<i32>(frame, FrameRecord.OwnLevels), load<f32>(Draw.Alpha));
}

/** Of a left, a top, a right and a bottom. */
function areaOf(box: v128): f32 {
  const sides = sub(v128.shuffle<f32>(box, box, 2, 3, 0, 1), box);
  return f32x4.extract_lane(sides, LANE_X) * f32x4.extract_lane(sides, LANE_Y);
}

function layOut(slot: usize, at: usize, axes: v128, box: v128, region: v128, kind: i32): void {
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
}

export function sprites(from: i32, to: i32): void {
  tabulateDistances();
  const backwards = load<i32>(Draw.Blend) == Blend.Under;
  while (from < to) {
    const count = min(to - from, RUN);
    const first = backwards ? to - count : from;
    if (backwards) to -= count;
    else from += count;
    const end = place(first, count);
    for (let next = SHOWN; next < end; ) {
      const at = load<usize>(backwards ? SHOWN + end - WORD - next : next);
      // Nothing is stamped backwards.
      const shape = load<i32>(at, STAMP);
      if (shape == Way.Dot) next = stampDots(first * WORD, next, end);
      else if (shape >= 0) next = stamp(first * WORD, next, end);
      else {
        if (shape == Way.CutDot) stampCutDot(first * WORD + at, at);
        else drawQuad(first * WORD + at, at);
        next += WORD;
      }
    }
  }
}
