// Puts render targets into the batch.
import { batchOf } from '../render/batch.js';
import { Matrix } from '../math/matrix.js';
import type { BlendMode } from '../world/blend.js';
import { IMAGE, VERTEX_WORDS } from '../render/vertex.js';
import type { Renderer } from '../render/renderer.js';
import type { Texture } from '../world/texture.js';
import type { FilterMesh } from './filter.js';
import type { Stage } from './stage.js';

const CORNERS = [0, 0, 1, 0, 1, 1, 0, 1];
const QUAD: FilterMesh = { positions: CORNERS, uvs: CORNERS, indices: [0, 1, 2, 3] };
/** From a mesh's uvs to the texture's. */
const uvMatrix = /* @__PURE__ */ new Matrix();

/** Draws now, as the texture may be lent out again. `batch.quad` places the positions. */
function draw(
  renderer: Renderer,
  texture: Texture,
  blend: BlendMode,
  mesh: FilterMesh = QUAD,
): void {
  const { positions, uvs, indices } = mesh;
  const corners = mesh === QUAD ? 4 : 3;
  const batch = batchOf(renderer);
  batch.setBlend(blend);
  for (let first = 0; first < indices.length; first += corners) {
    let at = batch.reserve(IMAGE, texture);
    // Positions and uv alike: two numbers through a matrix.
    for (let n = 0; n < 8; n++, at += n & 1 ? 2 : VERTEX_WORDS - 2) {
      const from = indices[first + Math.min(n >> 1, corners - 1)] * 2;
      const { a, b, c, d, tx, ty } = n & 1 ? uvMatrix : batch.quad;
      const points = n & 1 ? uvs : positions;
      batch.floats[at] = a * points[from] + c * points[from + 1] + tx;
      batch.floats[at + 1] = b * points[from] + d * points[from + 1] + ty;
    }
  }
  batch.flush();
}

/** Draws one render target over the whole of another. */
export function stretch(renderer: Renderer, from: Texture, onto: Texture, blend: BlendMode): void {
  renderer.setTarget(onto, false);
  batchOf(renderer).rgba.fill(255);
  batchOf(renderer).quad.set(onto.width, 0, 0, onto.height);
  uvMatrix.set();
  draw(renderer, from, blend);
}

/** Shows a stage's output where its owner now is, with the renderer's alpha and blend. */
export function drawMesh(stage: Stage, output: Texture, mesh: FilterMesh | undefined): void {
  const { renderer, matrix, area, padded } = stage;
  const { quad, rgba } = batchOf(renderer);
  rgba.fill(255)[3] = Math.min(renderer.alpha, 1) * 255 + 0.5;
  uvMatrix.set(1 / stage.width, 0, 0, 1 / stage.height);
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
