// Puts render targets into the batch.
import { ALPHA } from '../render/batch.js';
import { Matrix } from '../math/matrix.js';
import type { BlendMode } from '../world/blend.js';
import { IMAGE, VERTEX_UV, VERTEX_WORDS } from '../render/vertex.js';
import type { Renderer } from '../render/renderer.js';
import type { Texture } from '../world/texture.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import { checkRange } from '../support/checks.js';
import { ROUNDING_SLACK } from './rects.js';

/** Triangles to draw a filter's output on. They are read every frame, so edit them in place. */
export interface FilterMesh {
  /** x and y of each vertex, in the owner's coordinates. */
  positions: ArrayLike<number>;
  /** u and v of each vertex, from 0 to 1 across the filter's padded bounds. */
  uvs: ArrayLike<number>;
  /** Three vertices for each triangle. */
  indices: ArrayLike<number>;
}

/** Where a filter's images lie. A layer is one. */
interface Placement {
  readonly renderer: Renderer;
  /** From the owner's coordinates to pixels of the images, which have this size. */
  readonly matrix: Matrix;
  readonly width: number;
  readonly height: number;
  /** The pixels that are in use. */
  readonly area: Rect;
  /** What a mesh's uvs span, in the owner's coordinates. */
  readonly padded: Rect;
}

const CORNERS = [0, 0, 1, 0, 1, 1, 0, 1];
const QUAD: FilterMesh = { positions: CORNERS, uvs: CORNERS, indices: [0, 1, 2, 3] };
/** From a mesh's uvs to the texture's. */
const uvMatrix = /* @__PURE__ */ new Matrix();

export function checkMesh({ positions, uvs, indices }: FilterMesh): void {
  if (!(positions?.length === uvs?.length && indices?.length % 3 === 0)) {
    throw new TypeError('A mesh needs as many uvs as positions, and three indices a triangle');
  }
  Array.from(indices, (index) => checkRange('A mesh index', index, 0, uvs.length / 2 - 1));
}

/** Moves a point on the topmost triangle to the point of `area` that shows there. False if it is on none. */
export function traceMesh(
  { positions, uvs, indices }: FilterMesh,
  area: Rect,
  point: Point,
): boolean {
  for (let first = indices.length - 3; first >= 0; first -= 3) {
    const a = 2 * indices[first];
    const b = 2 * indices[first + 1];
    const c = 2 * indices[first + 2];
    const bx = positions[b] - positions[a];
    const by = positions[b + 1] - positions[a + 1];
    const cx = positions[c] - positions[a];
    const cy = positions[c + 1] - positions[a + 1];
    const x = point.x - positions[a];
    const y = point.y - positions[a + 1];
    const toB = (x * cy - y * cx) / (bx * cy - by * cx);
    const toC = (y * bx - x * by) / (bx * cy - by * cx);
    const toA = 1 - toB - toC;
    // The slack leaves no seam between two triangles.
    if (!(Math.min(toA, toB, toC) >= -ROUNDING_SLACK)) continue;
    point.x = area.x + area.width * (uvs[a] * toA + uvs[b] * toB + uvs[c] * toC);
    point.y = area.y + area.height * (uvs[a + 1] * toA + uvs[b + 1] * toB + uvs[c + 1] * toC);
    return true;
  }
  return false;
}

/** Writes point `index` of a list through a matrix. */
function writePoint(
  { a, b, c, d, tx, ty }: Matrix,
  points: ArrayLike<number>,
  index: number,
  out: Float32Array,
  at: number,
): void {
  const x = points[index * 2];
  const y = points[index * 2 + 1];
  out[at] = a * x + c * y + tx;
  out[at + 1] = b * x + d * y + ty;
}

/** Draws now, as the texture may be lent out again. `batch.quad` places the positions. */
function draw(
  renderer: Renderer,
  texture: Texture,
  blend: BlendMode,
  mesh: FilterMesh = QUAD,
): void {
  const { positions, uvs, indices } = mesh;
  const corners = mesh === QUAD ? 4 : 3;
  const { batch } = renderer;
  batch.setBlend(blend);
  for (let first = 0; first < indices.length; first += corners) {
    let at = batch.reserve(IMAGE, texture);
    for (let corner = 0; corner < 4; corner++, at += VERTEX_WORDS) {
      // A triangle repeats its last vertex.
      const index = indices[first + Math.min(corner, corners - 1)];
      writePoint(batch.quad, positions, index, batch.floats, at);
      writePoint(uvMatrix, uvs, index, batch.floats, at + VERTEX_UV);
    }
  }
  batch.flush();
}

/** Draws one render target over the whole of another. */
export function stretch(renderer: Renderer, from: Texture, onto: Texture, blend: BlendMode): void {
  renderer.setTarget(onto, false);
  renderer.batch.rgba.fill(255);
  renderer.batch.quad.set(onto.width, 0, 0, onto.height);
  uvMatrix.set();
  draw(renderer, from, blend);
}

/** Shows a layer's output where its owner now is, with the renderer's alpha and blend. */
export function drawMesh(layer: Placement, output: Texture, mesh: FilterMesh | undefined): void {
  const { renderer, matrix, area, padded } = layer;
  const { quad, rgba } = renderer.batch;
  rgba.fill(255);
  rgba[ALPHA] = Math.min(renderer.alpha, 1) * 255 + 0.5;
  uvMatrix.set(1 / layer.width, 0, 0, 1 / layer.height);
  if (mesh) {
    quad.copy(renderer.matrix);
    uvMatrix.multiply(uvMatrix, matrix).translate(padded.x, padded.y);
    uvMatrix.scale(padded.width, padded.height);
  } else {
    quad.copy(matrix).invert().multiply(renderer.matrix, quad).scale(area.width, area.height);
    uvMatrix.scale(area.width, area.height);
  }
  draw(renderer, output, renderer.blend, mesh);
}
