import { MAX_BATCH_SIZE } from '../backend.js';
import { QUAD_WORDS, VERTEX_COLOR, VERTEX_STYLE, VERTEX_UV, VERTEX_WORDS } from '../vertex.js';
import { ATTRIBUTES } from './program.js';

const WORD_BYTES = 4;
const VERTEX_BYTES = VERTEX_WORDS * WORD_BYTES;
/** The corners of a quad's two triangles. */
const QUAD_INDICES = [0, 1, 2, 0, 2, 3];
/** The most quads that 16-bit indices reach. */
const NARROW_LIMIT = 16_383;
/** The index buffer is made for this many times the quads that outgrew it. */
const GROWTH = 4;

/** A context's two buffers: the vertices of the last batch, and the indices that make quads. */
export class QuadBuffers {
  /** The most quads in one draw call. */
  readonly limit: number;
  readonly #gl: WebGL2RenderingContext;
  readonly #vertices: WebGLBuffer;
  readonly #indices: WebGLBuffer;
  readonly #wideIndices: boolean;
  #indexedQuads = 0;

  constructor(gl: WebGL2RenderingContext, webgl2: boolean) {
    this.#gl = gl;
    this.#wideIndices = webgl2 || !!gl.getExtension('OES_element_index_uint');
    this.limit = this.#wideIndices ? MAX_BATCH_SIZE : NARROW_LIMIT;
    this.#vertices = gl.createBuffer();
    this.#indices = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#vertices);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.#indices);
    for (const index of Object.values(ATTRIBUTES)) gl.enableVertexAttribArray(index);
    // An enabled attribute needs a buffer, even under a program that reads none.
    this.startAt(0);
  }

  upload(words: Uint32Array): void {
    const gl = this.#gl;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#vertices);
    gl.bufferData(gl.ARRAY_BUFFER, words, gl.STREAM_DRAW);
  }

  /** Makes one of the uploaded quads the first that `draw` draws. */
  startAt(quad: number): void {
    const { FLOAT, UNSIGNED_BYTE, UNSIGNED_SHORT } = this.#gl;
    const first = quad * QUAD_WORDS;
    this.#point(ATTRIBUTES.a_position, 2, FLOAT, false, first);
    this.#point(ATTRIBUTES.a_uv, 2, FLOAT, false, first + VERTEX_UV);
    this.#point(ATTRIBUTES.a_corners, 4, UNSIGNED_SHORT, true, first + VERTEX_UV);
    this.#point(ATTRIBUTES.a_color, 4, UNSIGNED_BYTE, true, first + VERTEX_COLOR);
    this.#point(ATTRIBUTES.a_style, 4, UNSIGNED_BYTE, false, first + VERTEX_STYLE);
  }

  /** Draws up to `limit` quads with the program in use. */
  draw(count: number): void {
    const gl = this.#gl;
    if (count > this.#indexedQuads) this.#index(Math.min(count * GROWTH, this.limit));
    const type = this.#wideIndices ? gl.UNSIGNED_INT : gl.UNSIGNED_SHORT;
    gl.drawElements(gl.TRIANGLES, count * QUAD_INDICES.length, type, 0);
  }

  destroy(): void {
    this.#gl.deleteBuffer(this.#vertices);
    this.#gl.deleteBuffer(this.#indices);
  }

  #point(attribute: number, size: number, type: number, normalized: boolean, word: number): void {
    const offset = word * WORD_BYTES;
    this.#gl.vertexAttribPointer(attribute, size, type, normalized, VERTEX_BYTES, offset);
  }

  #index(quads: number): void {
    const gl = this.#gl;
    const length = quads * QUAD_INDICES.length;
    const indices = this.#wideIndices ? new Uint32Array(length) : new Uint16Array(length);
    let at = 0;
    for (let quad = 0; quad < quads; quad++) {
      for (let i = 0; i < QUAD_INDICES.length; i++) indices[at++] = quad * 4 + QUAD_INDICES[i];
    }
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    this.#indexedQuads = quads;
  }
}
