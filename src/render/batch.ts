import { Matrix } from '../math/matrix.js';
import { MAX_BATCH_SIZE, type Backend } from './backend.js';
import type { BlendMode } from '../world/blend.js';
import {
  DISTANCE_FIELD,
  FIELD_SPAN_STEPS,
  IMAGE,
  MAX_BATCH_TEXTURES,
  MAX_FIELD_SPAN,
  MULTI_DISTANCE_FIELD,
  QUAD_WORDS,
  VERTEX_COLOR,
  VERTEX_STYLE,
  VERTEX_UV,
  VERTEX_WORDS,
  packStyle,
  type Quads,
} from './vertex.js';
import type { Frame, Texture } from '../world/texture.js';

/** Where alpha lies in `Batch.rgba`. */
export const ALPHA = 3;
/** A shape fills the square from -1 to 1. */
export const SHAPE_SIDE = 2;
/** In pixels. A smaller shape is drawn at this size and fainter, so that it keeps its light. */
const MIN_HALF_SIZE = 0.5;
/** Pixels round a shape that hold its smooth edge. */
const EDGE = 0.5;
/** A NaN is not below this, nor what would be an infinity in 32 bits. */
const FINITE = 1e30;
/** The vertices double whenever they are full, and grow by this many quads more. */
const GROWTH_QUADS = 64;

/** A rectangle, and the part of an image or a shape that fills it. A `Frame` is one. */
interface TexturedBox {
  left: number;
  top: number;
  right: number;
  bottom: number;
  u0: number;
  v0: number;
  u1: number;
  v1: number;
}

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

/**
 * Gathers quads until they must be drawn. A quad is the triangles 0-1-2 and 0-2-3, so a lone
 * triangle repeats its last vertex. Callers set `quad` and `color` and then add, which keeps
 * fractions out of argument lists, where they would be boxed.
 */
export class Batch implements Quads {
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

  /** The box of the shape in hand. */
  readonly #shapeBox: TexturedBox = {
    left: 0,
    top: 0,
    right: 0,
    bottom: 0,
    u0: 0,
    v0: 0,
    u1: 0,
    v1: 0,
  };
  readonly #outlet: BatchOutlet;

  constructor(outlet: BatchOutlet) {
    this.#outlet = outlet;
  }

  flush(): void {
    if (this.count) this.#outlet.device?.drawBatch(this);
    this.count = 0;
    this.textureCount = 0;
    this.kinds = 0;
  }

  setBlend(blend: BlendMode): void {
    if (blend !== this.blend) this.flush();
    this.blend = blend;
  }

  /** Adds a quad in `color`, and returns the offset at which the caller writes positions and uv. */
  reserve(kind: number, texture?: Texture, spanSteps = 0): number {
    if (this.count >= this.#outlet.batchLimit) this.flush();
    const style = packStyle(kind, texture ? this.#slotOf(texture) : 0, spanSteps);
    const offset = this.count++ * QUAD_WORDS;
    if (offset === this.words.length) this.#grow();
    const { words } = this;
    this.kinds |= 1 << kind;
    for (let vertex = offset; vertex < offset + QUAD_WORDS; vertex += VERTEX_WORDS) {
      words[vertex + VERTEX_COLOR] = this.color[0];
      words[vertex + VERTEX_STYLE] = style;
    }
    return offset;
  }

  /** Adds a shape; `quad` maps the square from -1 to 1 onto it. May lower the alpha of `color`. */
  addShape(shape: number): void {
    const { a, b, c, d } = this.quad;
    const halfWidth = Math.sqrt(a * a + b * b);
    const halfHeight = Math.sqrt(c * c + d * d);
    if (!(halfWidth > 0 && halfHeight > 0)) return;
    const drawnWidth = halfWidth < MIN_HALF_SIZE ? MIN_HALF_SIZE : halfWidth;
    const drawnHeight = halfHeight < MIN_HALF_SIZE ? MIN_HALF_SIZE : halfHeight;
    const { rgba } = this;
    rgba[ALPHA] = (rgba[ALPHA] * halfWidth * halfHeight) / (drawnWidth * drawnHeight) + 0.5;
    const box = this.#shapeBox;
    box.right = (drawnWidth + EDGE) / halfWidth;
    box.bottom = (drawnHeight + EDGE) / halfHeight;
    box.u1 = (drawnWidth + EDGE) / drawnWidth;
    box.v1 = (drawnHeight + EDGE) / drawnHeight;
    box.left = -box.right;
    box.top = -box.bottom;
    box.u0 = -box.u1;
    box.v0 = -box.v1;
    this.#addBox(box, shape, undefined, 0);
  }

  /** Adds an image; `quad` maps its natural pixels, measured from its pivot. */
  addFrame(frame: Frame): void {
    const { texture } = frame;
    if (texture.destroyed) return;
    const field = texture.distanceField;
    if (!field) return this.#addBox(frame, IMAGE, texture, 0);
    const { a, b, c, d } = this.quad;
    const span = (field.range * Math.sqrt(Math.abs(a * d - b * c))) / (frame.layout.scale ?? 1);
    const spanSteps = (Math.max(1, Math.min(span, MAX_FIELD_SPAN)) * FIELD_SPAN_STEPS) | 0;
    this.#addBox(frame, field.multi ? MULTI_DISTANCE_FIELD : DISTANCE_FIELD, texture, spanSteps);
  }

  #addBox(box: TexturedBox, kind: number, texture: Texture | undefined, spanSteps: number): void {
    const { a, b, c, d, tx, ty } = this.quad;
    if (!(Math.abs(a + b + c + d + tx + ty) < FINITE)) return;
    let vertex = this.reserve(kind, texture, spanSteps);
    const { floats } = this;
    const { left, top, right, bottom, u0, v0, u1, v1 } = box;
    // Clockwise from the top left.
    for (let corner = 0; corner < 4; corner++, vertex += VERTEX_WORDS) {
      const atRight = corner === 1 || corner === 2;
      const atBottom = corner >= 2;
      const x = atRight ? right : left;
      const y = atBottom ? bottom : top;
      floats[vertex] = a * x + c * y + tx;
      floats[vertex + 1] = b * x + d * y + ty;
      floats[vertex + VERTEX_UV] = atRight ? u1 : u0;
      floats[vertex + VERTEX_UV + 1] = atBottom ? v1 : v0;
    }
  }

  /** Finds a texture's slot or gives it one, which may take drawing what is waiting. */
  #slotOf(texture: Texture): number {
    for (let slot = 0; slot < this.textureCount; slot++) {
      if (this.textures[slot] === texture) return slot;
    }
    if (this.textureCount === MAX_BATCH_TEXTURES) this.flush();
    this.textures[this.textureCount] = texture;
    return this.textureCount++;
  }

  #grow(): void {
    const wanted = this.words.length * 2 + GROWTH_QUADS * QUAD_WORDS;
    const grown = new Uint32Array(Math.min(wanted, MAX_BATCH_SIZE * QUAD_WORDS));
    grown.set(this.words);
    this.words = grown;
    this.floats = new Float32Array(grown.buffer);
  }
}
