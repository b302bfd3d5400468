import type { DrawState } from '../backend.js';
import { FIELD_SPAN_STEPS, FRAME, QUAD_WORDS, type Quads } from '../vertex.js';
import type { Context } from './context.js';
import type { ImageTextures } from './image-textures.js';
import batchVertex from './shaders/batch.vert.glsl';
import { spriteProgram, variantKey } from './sprite-program.js';

/** Uploads are rounded up to this many quads, so that few views of a batch are needed. */
const UPLOAD_STEP = 16;

/** Draws the quads that the batcher has gathered. */
export class BatchPainter {
  readonly #context: Context;
  readonly #state: DrawState;
  readonly #images: ImageTextures;
  /** WebGL1 uploads whole arrays only, so views of a batch are kept by their length. */
  readonly #views: Uint32Array[] = [];

  constructor(context: Context, state: DrawState, images: ImageTextures) {
    this.#context = context;
    this.#state = state;
    this.#images = images;
  }

  /** Draws with the engine's own program, on the target and under the blend in force. */
  draw(quads: Quads, clipScale: Float32Array): void {
    const context = this.#context;
    const { kinds, textures, textureCount, shrunk } = quads;
    const images = this.#images;
    const pixelated = images.bindAll(textures, textureCount, shrunk);
    const key = variantKey(kinds, textureCount, pixelated);
    let program = context.programs.get(key);
    if (!program) {
      const own = { vertex: batchVertex, defines: { FIELD_SPAN_STEPS, KIND_FRAME: FRAME } };
      program = context.compile(key, spriteProgram(own, kinds, textureCount, pixelated));
    }
    if (!context.use(program)) return;
    images.describeTo(program);
    context.gl.uniform2fv(program.uniform('u_clip_scale').location, clipScale);
    this.drawVertices(quads);
  }

  /** Uploads the vertices, and draws them with the program in use. */
  drawVertices({ words, count }: Quads): void {
    const buffers = this.#context.quads;
    const state = this.#state;
    const used = this.#usedPart(words, count);
    buffers.upload(used);
    state.bytesUploaded += used.byteLength;
    for (let first = 0; first < count; first += buffers.limit) {
      buffers.startAt(first);
      buffers.draw(Math.min(count - first, buffers.limit));
      state.drawCalls++;
    }
  }

  #usedPart(words: Uint32Array, count: number): Uint32Array {
    const steps = Math.ceil(count / UPLOAD_STEP);
    const length = steps * UPLOAD_STEP * QUAD_WORDS;
    if (length >= words.length) return words;
    if (this.#views[steps]?.buffer !== words.buffer) this.#views[steps] = words.subarray(0, length);
    return this.#views[steps];
  }
}
