// Feeds arrays of sprites to the batcher.
import { TAU } from '../math/numbers.js';
import { checkCount } from '../support/checks.js';
import type { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import type { FrameTable } from '../world/frame-table.js';
import { FIRST_IMAGE, SQUARE } from '../world/shapes.js';
import type { BlendMode } from '../world/blend.js';
import type { Pen } from './batch.js';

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
let sines: Float32Array | undefined;
/** x, y, scale and radians of the sprite in hand. */
const pose = /* @__PURE__ */ new Float64Array(4);

function placeQuad({ matrix, batch: { quad } }: Pen, exact: boolean): void {
  const { a, b, c, d } = matrix;
  let cos = pose[2];
  let sin = cos;
  if (exact || !(Math.abs(pose[3]) < 1e4 && cos * (Math.abs(a) + Math.abs(b)) < MAX_TABLE_SIZE)) {
    cos *= Math.cos(pose[3]);
    sin *= Math.sin(pose[3]);
  } else {
    sines ??= Float32Array.from({ length: STEPS * 1.25 }, (_, i) => Math.sin((i * TAU) / STEPS));
    const step = ((pose[3] * (STEPS / TAU) + (STEPS * 2000 + 0.5)) | 0) % STEPS;
    cos *= sines[step + STEPS / 4];
    sin *= sines[step];
  }
  quad.a = a * cos + c * sin;
  quad.b = b * cos + d * sin;
  quad.c = c * cos - a * sin;
  quad.d = d * cos - b * sin;
  quad.tx = a * pose[0] + c * pose[1] + matrix.tx;
  quad.ty = b * pose[0] + d * pose[1] + matrix.ty;
}

function checkLength(name: string, array: ArrayLike<number>, needed: number): void {
  if (!(array?.length >= needed)) {
    throw new RangeError(`${name} has ${array?.length ?? 'no'} elements, but ${needed} are needed`);
  }
}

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
  let needed = checkCount('count', count, 2 ** 30);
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
    pose[0] = posX[i];
    pose[1] = posY[i];
    pose[2] = sizes[i] / 2;
    pose[3] = inRadians ? rotation[i] : (rotation[i] * TAU) / 360;
    rgba[0] = colorR[i];
    rgba[1] = colorG[i];
    rgba[2] = colorB[i];
    rgba[3] = Math.min(alphas[i] * pen.alpha, 1) * 255 + 0.5;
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
  const { x, y, size, rotation, color, frame, flags } = columns;
  const { batch } = pen;
  batch.setBlend(blend);
  for (let i = from; i < to; i++) {
    const isShape = frame[i] < FIRST_IMAGE;
    const image = isShape ? undefined : frames[frame[i] - FIRST_IMAGE];
    if (!(flags[i] & VISIBLE && size[i] > 0 && (isShape || image))) continue;
    pose[0] = x[i];
    pose[1] = y[i];
    pose[2] = size[i] / (image ? image.size : 2);
    pose[3] = rotation[i];
    batch.color[0] = color[i];
    batch.rgba[3] = batch.rgba[3] * pen.alpha + 0.5;
    placeQuad(pen, !isShape && size[i] > MAX_TABLE_SIZE);
    if (image) batch.addFrame(image);
    else batch.addShape(frame[i]);
  }
}
