import { Matrix } from '../math/matrix.js';
import { MAX_BATCH_SIZE, type Backend } from './backend.js';
import type { BlendMode } from '../world/blend.js';
import { DISTANCE_FIELD, IMAGE, MAX_BATCH_TEXTURES, QUAD_WORDS, VERTEX_WORDS } from './vertex.js';
import type { Frame, Texture } from '../world/texture.js';

/** Where alpha lies in `Batch.rgba`. */
export const ALPHA = 3;

/** Where a batch sends its quads. The renderer is one. */
export interface BatchOutlet {
  readonly device: Backend | undefined;
  /** The most quads in one draw call. */
  readonly batchLimit: number;
}

/** A batch, and the state that drawing calls apply to what they add. The renderer is one. */
export interface Pen {
  readonly batch: Batch;
  readonly matrix: Matrix;
  readonly alpha: number;
  readonly blend: BlendMode;
}

export function batchOf(pen: Pen): Batch {
  return pen.batch;
}

/**
 * Gathers quads until they must be drawn. A quad is the triangles 0-1-2 and 0-2-3, so a lone
 * triangle repeats its last vertex. Callers set `quad` and `color` and then add, which keeps
 * fractions out of argument lists, where they would be boxed.
 */
export class Batch {
  floats = new Float32Array(0);
  words = new Uint32Array(0);
  /** How many quads are waiting. */
  count = 0;
  blend: BlendMode = 'normal';
  readonly textures: Texture[] = [];
  textureCount = 0;
  /** Bit `n` is set if a waiting quad is of kind `n`. */
  kinds = 0;

  /** Places the next quad in the target. */
  readonly quad = new Matrix();
  /** The next quad's colour, as one word and as its four bytes. */
  readonly color = new Uint32Array(1);
  readonly rgba = new Uint8Array(this.color.buffer);

  /** Left, top, right and bottom of the next quad, then the same for its u and v. */
  readonly #box = new Float64Array(8);
  readonly #outlet: BatchOutlet;

  constructor(outlet: BatchOutlet) {
    this.#outlet = outlet;
  }

  flush(): void {
    if (this.count) this.#outlet.device?.drawBatch(this);
    this.count = this.textureCount = this.kinds = 0;
  }

  setBlend(blend: BlendMode): void {
    if (blend !== this.blend) this.flush();
    this.blend = blend;
  }

  /** Adds a quad in `color`, and returns the offset at which the caller writes positions and uv. */
  reserve(kind: number, texture?: Texture, span = 0): number {
    if (this.count >= this.#outlet.batchLimit) this.flush();
    let slot = 0;
    if (texture) {
      while (slot < this.textureCount && this.textures[slot] !== texture) slot++;
      if (slot === MAX_BATCH_TEXTURES) {
        this.flush();
        slot = 0;
      }
      if (slot === this.textureCount) this.textures[this.textureCount++] = texture;
    }
    const offset = this.count++ * QUAD_WORDS;
    if (offset === this.words.length) {
      const grown = new Uint32Array(
        Math.min(offset * 2 + 64 * QUAD_WORDS, MAX_BATCH_SIZE * QUAD_WORDS),
      );
      grown.set(this.words);
      this.words = grown;
      this.floats = new Float32Array(grown.buffer);
    }
    const { words } = this;
    this.kinds |= 1 << kind;
    for (let at = offset + 4; at < offset + QUAD_WORDS; at += VERTEX_WORDS) {
      words[at] = this.color[0];
      words[at + 1] = kind | (slot << 8) | (span << 16);
    }
    return offset;
  }

  /** Adds a shape; `quad` maps the square from -1 to 1 onto it. May lower the alpha of `color`. */
  addShape(shape: number): void {
    const { a, b, c, d } = this.quad;
    const halfWidth = Math.sqrt(a * a + b * b);
    const halfHeight = Math.sqrt(c * c + d * d);
    if (!(halfWidth > 0 && halfHeight > 0)) return;
    const drawnWidth = halfWidth < 0.5 ? 0.5 : halfWidth;
    const drawnHeight = halfHeight < 0.5 ? 0.5 : halfHeight;
    this.rgba[3] = (this.rgba[3] * halfWidth * halfHeight) / (drawnWidth * drawnHeight) + 0.5;
    // Half a pixel more on each side holds the smooth edge.
    const box = this.#box;
    box[0] = -(box[2] = (drawnWidth + 0.5) / halfWidth);
    box[1] = -(box[3] = (drawnHeight + 0.5) / halfHeight);
    box[4] = -(box[6] = (drawnWidth + 0.5) / drawnWidth);
    box[5] = -(box[7] = (drawnHeight + 0.5) / drawnHeight);
    this.#addBox(shape, undefined, 0);
  }

  /** Adds an image; `quad` maps its natural pixels, measured from its pivot. */
  addFrame(frame: Frame): void {
    const { texture } = frame;
    if (texture.destroyed) return;
    const box = this.#box;
    box[0] = frame.left;
    box[1] = frame.top;
    box[2] = frame.right;
    box[3] = frame.bottom;
    box[4] = frame.u0;
    box[5] = frame.v0;
    box[6] = frame.u1;
    box[7] = frame.v1;
    const field = texture.distanceField;
    if (!field) return this.#addBox(IMAGE, texture, 0);
    const { a, b, c, d } = this.quad;
    const span = (field.range * Math.sqrt(Math.abs(a * d - b * c))) / (frame.layout.scale ?? 1);
    this.#addBox(
      DISTANCE_FIELD + +field.multi,
      texture,
      (Math.max(1, Math.min(span, 255)) * 256) | 0,
    );
  }

  #addBox(kind: number, texture: Texture | undefined, span: number): void {
    const { a, b, c, d, tx, ty } = this.quad;
    if (!(Math.abs(a + b + c + d + tx + ty) < 1e30)) return;
    let at = this.reserve(kind, texture, span);
    const { floats } = this;
    const box = this.#box;
    for (let corner = 0; corner < 4; corner++, at += VERTEX_WORDS) {
      const across = (corner + 1) & 2;
      const down = (corner & 2) + 1;
      floats[at] = a * box[across] + c * box[down] + tx;
      floats[at + 1] = b * box[across] + d * box[down] + ty;
      floats[at + 2] = box[across + 4];
      floats[at + 3] = box[down + 4];
    }
  }
}
