import { clamp } from '../../math/numbers.js';
import type { PointReader } from '../../world/points.js';
import { SQUARE } from '../../world/shapes.js';
import { ALPHA, EDGE, MIN_HALF_SIZE, type Batch } from '../batch.js';
import { VERTEX_UV, VERTEX_WORDS } from '../vertex.js';
import { Leg } from './leg.js';
import type { LinePen, Nib } from './nib.js';
import type { Stroke } from './stroke.js';
import type { SegmentsStyle } from './style.js';

const CHANNELS = 4;
const leg = /* @__PURE__ */ new Leg();

function checkSegments({ count, room }: PointReader, { pairs, colors }: SegmentsStyle): number {
  const ends = pairs?.length ?? count;
  if (ends % 2) throw new RangeError(`Segments need two ends each, but there are ${ends}`);
  if (colors && colors.length < (ends / 2) * CHANNELS)
    throw new RangeError(`colors has ${colors.length} bytes, too few for ${ends / 2} segments`);
  for (let i = 0; pairs && i < ends; i++) {
    if (pairs[i] >>> 0 !== pairs[i] || pairs[i] >= room)
      throw new RangeError(`pairs[${i}] is ${pairs[i]}, which is none of the ${count} points`);
  }
  return ends / 2;
}

/** Adds separate segments. Those with round caps go by way of `stroke`. */
export function addSegments(
  pen: LinePen,
  nib: Nib,
  points: PointReader,
  style: SegmentsStyle,
  stroke: Stroke,
): void {
  const count = checkSegments(points, style);
  const { batch } = pen;
  const { a, b, c, d, tx, ty } = pen.matrix;
  const { xs, ys, stride } = points;
  const { pairs, colors } = style;
  const isRound = style.cap === 'round';
  const opacity = clamp((style.alpha ?? 1) * pen.alpha, 0, 1);
  for (let n = 0; n < count; n++) {
    const from = (pairs ? pairs[2 * n] : 2 * n) * stride;
    const to = (pairs ? pairs[2 * n + 1] : 2 * n + 1) * stride;
    if (points.isHidden(from) || points.isHidden(to)) continue;
    const fromX = xs[from] ?? NaN;
    const fromY = ys[from + stride - 1] ?? NaN;
    const toX = xs[to] ?? NaN;
    const toY = ys[to + stride - 1] ?? NaN;
    leg.fromX = a * fromX + c * fromY + tx;
    leg.fromY = b * fromX + d * fromY + ty;
    leg.toX = a * toX + c * toY + tx;
    leg.toY = b * toX + d * toY + ty;
    if (colors) {
      for (let channel = 0; channel < ALPHA; channel++)
        batch.rgba[channel] = colors[n * CHANNELS + channel];
      nib.alpha = colors[n * CHANNELS + ALPHA] * opacity;
    }
    leg.measure(nib);
    if (isRound) stroke.addLone(batch, leg);
    else addButted(batch, nib);
  }
}

/** Adds `leg` as one square shape. */
function addButted(batch: Batch, nib: Nib): void {
  const start = Math.max(0, leg.shownFrom);
  const end = Math.min(leg.length, leg.shownTo);
  if (!(end > start)) return;
  const middle = (start + end) / 2;
  const halfLength = Math.max(middle - start, MIN_HALF_SIZE / leg.alongScale);
  const along = halfLength + EDGE / leg.alongScale;
  const { alongX, alongY, acrossX, acrossY, reach, halfWidth } = leg;
  const x = leg.fromX + alongX * middle;
  const y = leg.fromY + alongY * middle;
  batch.rgba[ALPHA] = (nib.alpha * nib.radius * (middle - start)) / (halfWidth * halfLength) + 0.5;
  const u = along / halfLength;
  const v = reach / halfWidth;
  let at = batch.reserve(SQUARE);
  const { floats } = batch;
  for (let corner = 0; corner < 4; corner++, at += VERTEX_WORDS) {
    const ahead = corner === 1 || corner === 2 ? 1 : -1;
    const aside = corner < 2 ? -1 : 1;
    floats[at] = x + alongX * along * ahead + acrossX * reach * aside;
    floats[at + 1] = y + alongY * along * ahead + acrossY * reach * aside;
    floats[at + VERTEX_UV] = u * ahead;
    floats[at + VERTEX_UV + 1] = v * aside;
  }
}
