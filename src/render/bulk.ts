// Feeds arrays of sprites to the batcher.
import { TAU } from '../math/numbers.js';
import { checkCount } from '../support/checks.js';
import type { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import type { FrameTable } from '../world/frame-table.js';
import { scaleIn } from '../world/scale.js';
import { FIRST_IMAGE, SQUARE } from '../world/shapes.js';
import type { BlendMode } from '../world/blend.js';
import { ALPHA, SHAPE_SIDE, type Pen } from './batch.js';

/** Radians in a float array, whole degrees in an integer one. */
export type Rotations =
  | Float32Array
  | Float64Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Int8Array
  | Uint8Array;

/** Sixteen steps a degree, so that whole degrees are exact. */
const STEPS = 5760;
/** Past this many pixels the table's steps would show. */
const MAX_TABLE_SIZE = 128;
/** The table takes angles up to this many radians either way. */
const MAX_TABLE_ANGLE = 1e4;
/** Whole turns that make any such angle positive, and half a step to round it. */
const STEP_BIAS = STEPS * 2000 + 0.5;
const QUARTER_TURN = STEPS / 4;
const MAX_COUNT = 2 ** 30;

/** A turn and a quarter of sines, the last of which serve as cosines. */
let sines: Float32Array | undefined;

/**
 * The sprite in hand. As arguments, its fractions would be boxed. So they would in a literal, as
 * soon as any other that starts with `x` and `y` held something that is no number.
 */
class Pose {
  x = 0;
  y = 0;
  scale = 0;
  angle = 0;
}
const pose = /* @__PURE__ */ new Pose();

function tabulateSines(): Float32Array {
  return Float32Array.from({ length: STEPS + QUARTER_TURN }, (_, i) => Math.sin((i * TAU) / STEPS));
}

/** Sets the batch's `quad` from `pose`. Unless `exact`, a small sprite is turned by the table. */
function placeQuad({ matrix, sizeMatrix, yUp, batch: { quad } }: Pen, exact: boolean): void {
  const { a, b, c, d } = sizeMatrix;
  const { x, y, scale, angle } = pose;
  const small =
    scale * Math.max(Math.abs(a) + Math.abs(b), Math.abs(c) + Math.abs(d)) < MAX_TABLE_SIZE;
  let cos: number;
  let sin: number;
  if (!exact && small && Math.abs(angle) < MAX_TABLE_ANGLE) {
    sines ??= tabulateSines();
    const step = ((angle * (STEPS / TAU) + STEP_BIAS) | 0) % STEPS;
    cos = scale * sines[step + QUARTER_TURN];
    sin = scale * sines[step];
  } else {
    cos = scale * Math.cos(angle);
    sin = scale * Math.sin(angle);
  }
  quad.a = a * cos + c * sin;
  quad.b = b * cos + d * sin;
  const flip = yUp ? -1 : 1;
  quad.c = (c * cos - a * sin) * flip;
  quad.d = (d * cos - b * sin) * flip;
  quad.tx = matrix.a * x + matrix.c * y + matrix.tx;
  quad.ty = matrix.b * x + matrix.d * y + matrix.ty;
}

function checkLength(name: string, array: ArrayLike<number>, needed: number): void {
  if (!(array?.length >= needed)) {
    throw new RangeError(`${name} has ${array?.length ?? 'no'} elements, but ${needed} are needed`);
  }
}

/** Draws squares from arrays: the first `count`, or those that as many of `indices` name. */
export function batchArrays(
  pen: Pen,
  posX: Float32Array,
  posY: Float32Array,
  rotation: Rotations,
  sizes: Float32Array,
  colorR: Uint8Array,
  colorG: Uint8Array,
  colorB: Uint8Array,
  alphas: Float32Array,
  flags: ArrayLike<number>,
  indices: ArrayLike<number> | undefined,
  count: number,
): void {
  let needed = checkCount('count', count, MAX_COUNT);
  if (indices) {
    checkLength('indices', indices, count);
    needed = 0;
    for (let n = 0; n < count; n++) {
      const i = indices[n];
      if (i >>> 0 !== i) throw new RangeError(`indices[${n}] is ${i}, which is no index`);
      if (i >= needed) needed = i + 1;
    }
  }
  checkLength('posX', posX, needed);
  checkLength('posY', posY, needed);
  checkLength('rotation', rotation, needed);
  checkLength('sizes', sizes, needed);
  checkLength('colorR', colorR, needed);
  checkLength('colorG', colorG, needed);
  checkLength('colorB', colorB, needed);
  checkLength('alphas', alphas, needed);
  checkLength('flags', flags, needed);

  const { batch } = pen;
  const { rgba } = batch;
  const inRadians =
    rotation instanceof Float32Array || rotation instanceof Float64Array || Array.isArray(rotation);
  batch.setBlend(pen.blend);
  for (let n = 0; n < count; n++) {
    const i = indices ? indices[n] : n;
    if (!(flags[i] & VISIBLE && sizes[i] > 0 && alphas[i] > 0)) continue;
    pose.x = posX[i];
    pose.y = posY[i];
    pose.scale = sizes[i] / SHAPE_SIDE;
    pose.angle = inRadians ? rotation[i] : (rotation[i] * TAU) / 360;
    rgba[0] = colorR[i];
    rgba[1] = colorG[i];
    rgba[2] = colorB[i];
    rgba[ALPHA] = Math.min(alphas[i] * pen.alpha, 1) * 255 + 0.5;
    placeQuad(pen, false);
    batch.addShape(SQUARE);
  }
}

/** Draws columns where the backend cannot: on WebGL1, or with more textures than it has units. */
export function batchColumns(
  pen: Pen,
  columns: Columns,
  { frames }: FrameTable,
  from: number,
  to: number,
  blend: BlendMode,
): void {
  const { x, y, size, rotation, color, frame, flags, scaleX, scaleY } = columns;
  const { batch } = pen;
  const { quad } = batch;
  batch.setBlend(blend);
  for (let i = from; i < to; i++) {
    const isShape = frame[i] < FIRST_IMAGE;
    const image = isShape ? undefined : frames[frame[i] - FIRST_IMAGE];
    if (!(flags[i] & VISIBLE && size[i] > 0 && (isShape || image))) continue;
    pose.x = x[i];
    pose.y = y[i];
    pose.scale = size[i] / (image ? image.size : SHAPE_SIDE);
    pose.angle = rotation[i];
    batch.color[0] = color[i];
    batch.rgba[ALPHA] = batch.rgba[ALPHA] * pen.alpha + 0.5;
    const across = scaleIn(scaleX, i);
    const down = scaleIn(scaleY, i);
    const scaled = across !== 1 || down !== 1;
    placeQuad(pen, scaled || (!isShape && size[i] > MAX_TABLE_SIZE));
    if (scaled) {
      quad.a *= across;
      quad.b *= across;
      quad.c *= down;
      quad.d *= down;
    }
    if (image) batch.addFrame(image);
    else batch.addShape(frame[i]);
  }
}
