import { Matrix } from '../math/matrix.js';
import { MAX_BATCH_SIZE, type Backend } from './backend.js';
import type { BlendMode } from '../world/blend.js';
import { LEVEL_BIAS, MAX_LEAN, SNAP_STEPS, SNAP_SLACK, isPixelated } from './sampling.js';
import {
  CORNER_STEPS,
  DISTANCE_FIELD,
  FIELD_SPAN_STEPS,
  FRAME,
  IMAGE,
  MAX_BATCH_TEXTURES,
  MAX_FIELD_SPAN,
  MULTI_DISTANCE_FIELD,
  QUAD_WORDS,
  VERTEX_COLOR,
  VERTEX_STYLE,
  VERTEX_UV,
  VERTEX_WORDS,
  packLevel,
  packStyle,
  type Quads,
} from './vertex.js';
import type { Frame, Texture } from '../world/texture.js';

/** Where alpha lies in `Batch.rgba`. */
export const ALPHA = 3;
/** A shape fills the square from -1 to 1. */
export const SHAPE_SIDE = 2;
/** In pixels. A smaller shape is drawn at this size and fainter, so that it keeps its light. */
export const MIN_HALF_SIZE = 0.5;
/** Pixels round a shape that hold its smooth edge. */
export const EDGE = 0.5;
/** A NaN is not below this, nor what would be an infinity in 32 bits. */
const FINITE = 1e30;
/** The vertices double whenever they are full, and grow by this many quads more. */
const GROWTH_QUADS = 64;
/** `LEVEL_BIAS` as a factor of area. */
const AREA_BIAS = 4 ** LEVEL_BIAS;
const MAX_INTEGER = 2 ** 30;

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
  readonly pixelated: boolean;
}

/** A batch, and the state that drawing calls apply to what they add. The renderer is one. */
export interface Pen {
  readonly batch: Batch;
  readonly matrix: Matrix;
  /** As in a `Framing`. */
  readonly sizeMatrix: Matrix;
  readonly yUp: boolean;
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
  shrunk = 0;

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
    this.shrunk = 0;
  }

  setBlend(blend: BlendMode): void {
    if (blend !== this.blend) this.flush();
    this.blend = blend;
  }

  /** Adds a quad in `color`, and returns the offset at which the caller writes positions and uv. */
  reserve(kind: number, texture?: Texture, detail = 0): number {
    if (this.count >= this.#outlet.batchLimit) this.flush();
    const style = packStyle(kind, texture ? this.#slotOf(texture) : 0, detail);
    const offset = this.count++ * QUAD_WORDS;
    if (offset === this.words.length) this.#grow();
    const { words } = this;
    this.kinds |= 1 << (kind === FRAME ? IMAGE : kind);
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
    if (this.#isFinite()) this.#addBox(box, shape, undefined, 0);
  }

  /** Adds an image; `quad` maps its natural pixels, measured from its pivot. */
  addFrame(frame: Frame): void {
    const { texture } = frame;
    if (texture.destroyed || !this.#isFinite()) return;
    const field = texture.distanceField;
    if (!field) return this.#addImage(frame);
    const { a, b, c, d } = this.quad;
    const span = (field.range * Math.sqrt(Math.abs(a * d - b * c))) / (frame.layout.scale ?? 1);
    const spanSteps = (Math.max(1, Math.min(span, MAX_FIELD_SPAN)) * FIELD_SPAN_STEPS) | 0;
    this.#addBox(frame, field.multi ? MULTI_DISTANCE_FIELD : DISTANCE_FIELD, texture, spanSteps);
  }

  #isFinite(): boolean {
    const { a, b, c, d, tx, ty } = this.quad;
    return Math.abs(a + b + c + d + tx + ty) < FINITE;
  }

  #addImage(frame: Frame): void {
    const { texture, u0, v0, u1, v1 } = frame;
    const pixelated = isPixelated(texture, this.#outlet.pixelated);
    // Corners cannot tell a region that hangs over its texture, so that is read as a plain image.
    if (Math.min(u0, v0, u1, v1) >= 0 && Math.max(u0, v0, u1, v1) <= 1) {
      const level = pixelated ? 0 : this.#levelFor(frame);
      this.#addBox(frame, FRAME, texture, packLevel(level, frame.ownLevels));
      this.#writeCorners(frame);
      if (level) this.shrunk |= 1 << this.#slotOf(texture);
    } else {
      this.#addBox(frame, IMAGE, texture, 0);
    }
    if (pixelated) this.#snapIfUpright();
  }

  /** Goes by area, so that an image that is squeezed one way is not blurred as much the other. */
  #levelFor({ texture, u0, v0, u1, v1, left, top, right, bottom, levels }: Frame): number {
    const { a, b, c, d } = this.quad;
    const texels = (u1 - u0) * texture.width * (v1 - v0) * texture.height;
    const pixels = (right - left) * (bottom - top) * (a * d - b * c);
    const ratio = Math.min(Math.abs(texels / pixels) * AREA_BIAS, MAX_INTEGER);
    return Math.min((31 - Math.clz32(ratio | 1)) >> 1, levels);
  }

  /** Gives the last quad the corners of a `FRAME`, in place of its u and v. */
  #writeCorners({ u0, v0, u1, v1 }: Frame): void {
    const { words } = this;
    const left = (u0 * CORNER_STEPS + 0.5) | 0;
    const right = (u1 * CORNER_STEPS + 0.5) | 0;
    const top = (v0 * CORNER_STEPS + 0.5) << 16;
    const bottom = (v1 * CORNER_STEPS + 0.5) << 16;
    const first = (this.count - 1) * QUAD_WORDS + VERTEX_UV;
    const second = first + VERTEX_WORDS;
    const third = second + VERTEX_WORDS;
    const fourth = third + VERTEX_WORDS;
    words[first] = words[third + 1] = left | top;
    words[second] = words[fourth + 1] = right | top;
    words[third] = words[first + 1] = right | bottom;
    words[fourth] = words[second + 1] = left | bottom;
  }

  /** Puts the last quad on the grid of `SNAP_STEPS`. Quarter turns and mirrors count as upright too. */
  #snapIfUpright(): void {
    const { a, b, c, d } = this.quad;
    const straight = Math.abs(a) + Math.abs(d);
    const crossed = Math.abs(b) + Math.abs(c);
    if (Math.min(straight, crossed) >= MAX_LEAN * Math.max(straight, crossed)) return;
    const { floats } = this;
    const end = this.count * QUAD_WORDS;
    for (let vertex = end - QUAD_WORDS; vertex < end; vertex += VERTEX_WORDS) {
      for (let at = vertex; at < vertex + VERTEX_UV; at++) {
        const place = Math.ceil((floats[at] - SNAP_SLACK) * SNAP_STEPS) / SNAP_STEPS;
        floats[at] = place - Math.floor(place) === 0.5 ? place - 1 / SNAP_STEPS : place;
      }
    }
  }

  #addBox(box: TexturedBox, kind: number, texture: Texture | undefined, detail: number): void {
    const { a, b, c, d, tx, ty } = this.quad;
    let vertex = this.reserve(kind, texture, detail);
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
