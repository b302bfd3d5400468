import type { Columns } from '../../world/columns.js';
import { VISIBLE } from '../../world/flags.js';
import type { FrameTable } from '../../world/frame-table.js';
import type { OrderList } from '../../world/order-list.js';
import type { Run } from '../../world/run.js';
import { FIRST_IMAGE } from '../../world/shapes.js';
import { MAX_BATCH_SIZE, type DrawState } from '../backend.js';
import { project, Projection } from '../projection.js';
import { LEVEL_BIAS, MAX_LEAN, SNAP_SLACK, SNAP_STEPS } from '../sampling.js';
import { EVERY_IMAGE, IMAGE, SHAPE_KINDS, hasKind } from '../vertex.js';
import { ColumnTextures } from './column-textures.js';
import type { Context } from './context.js';
import { FRAME_LAYOUT } from './frame-texture.js';
import type { ImageTextures } from './image-textures.js';
import {
  MOTION_VARIANT_BITS,
  motionDefines,
  motionVariant,
  setMotionUniforms,
} from './motion-uniforms.js';
import type { Program } from './program.js';
import columnsVertex from './shaders/columns.vert.glsl';
import motionShader from './shaders/motion.glsl';
import { spriteProgram, variantKey } from './sprite-program.js';
import { FRAME_TABLE_UNIT, IMAGE_UNITS, LIST_UNIT } from './texture-units.js';

/** Shapes up to this many pixels across are points: one vertex each, where a quad has four. */
const MAX_POINT_DIAGONAL = 16;
/** Pixels by which a point is larger than its shape, to hold the smooth edge. */
const POINT_MARGIN = 3;

// Bits of a variant's key. The kind of motion and the optional columns in use lie above them.
const AS_QUADS = 1;
const AS_POINTS = 2;
const BY_LIST = 4;
const MANNER_BITS = 3;

/** Draws a world's sprites from copies of its columns, with no work for each sprite on the CPU. */
export class ColumnPainter {
  readonly #context: Context;
  readonly #state: DrawState;
  readonly #images: ImageTextures;
  readonly #copies = new Map<Columns, ColumnTextures>();
  // Fractions go to GL in arrays, since as arguments they would be boxed.
  readonly #projection = new Float32Array(Projection.Length);
  readonly #alpha = new Float32Array(1);
  /** What `prepare` chose. There is no program in a rehearsal. */
  #program: Program | undefined;
  #asPoints = false;

  constructor(context: Context, state: DrawState, images: ImageTextures) {
    this.#context = context;
    this.#state = state;
    this.#images = images;
  }

  /** It takes WebGL2, a unit for each image, and no distance fields. */
  canDraw({ textures }: FrameTable): boolean {
    if (!this.#context.webgl2 || textures.length > IMAGE_UNITS) return false;
    for (let i = 0; i < textures.length; i++) if (textures[i].distanceField) return false;
    return true;
  }

  /** Uploads what has changed, and sets all up for `draw`. */
  prepare(
    columns: Columns,
    table: FrameTable,
    clipScale: Float32Array,
    lag: Run | undefined,
    list: OrderList | undefined,
  ): void {
    const state = this.#state;
    const copy = this.#copyOf(columns);
    state.bytesUploaded += copy.update(columns, table);
    if (list) state.bytesUploaded += copy.updateList(list);

    let { kinds } = copy;
    // Where a frame names an image that is not there, the shader must look at each sprite's.
    if (hasKind(kinds, IMAGE) && !table.textures.length) kinds = SHAPE_KINDS;
    const imageCount = hasKind(kinds, IMAGE) ? table.textures.length : 0;
    const asPoints = !imageCount && this.#fitsPoints(columns);
    const pixelated = this.#images.bindAll(table.textures, imageCount, EVERY_IMAGE);
    const manner = (asPoints ? AS_POINTS : AS_QUADS) | (list ? BY_LIST : 0);
    const program = this.#programFor(
      copy,
      kinds,
      imageCount,
      pixelated,
      manner,
      motionVariant(lag),
    );
    this.#asPoints = asPoints;
    this.#program = this.#context.use(program) ? program : undefined;
    if (!this.#program) return;
    if (imageCount) this.#images.describeTo(program);
    this.#setWorldUniforms(program);
    if (lag) setMotionUniforms(program, lag);
    program.uniform('u_clip_scale').setFloats(clipScale);
    program.uniform('u_row_shift').setInteger(copy.rowShift);
  }

  /** Draws slots, or places in the list, on the target and under the blend in force. */
  draw(from: number, to: number): void {
    const { gl, quads } = this.#context;
    const state = this.#state;
    const program = this.#program;
    const asPoints = this.#asPoints;
    if (!program) return;
    // Points need no index buffer, so unless a smaller batch was asked for, one call draws them all.
    const whole = asPoints && state.batchLimit === MAX_BATCH_SIZE;
    const limit = whole ? to - from : Math.min(state.batchLimit, quads.limit);
    for (let first = from; first < to; first += limit) {
      const count = Math.min(to - first, limit);
      program.uniform('u_first_slot').setInteger(first);
      if (asPoints) gl.drawArrays(gl.POINTS, 0, count);
      else quads.draw(count);
      state.drawCalls++;
    }
  }

  /** Frees the copies of destroyed columns. */
  sweep(): void {
    this.#copies.forEach(this.#dropIfDestroyed);
  }

  /** Lets go of copies that went with a lost context. */
  forget(): void {
    this.#copies.clear();
  }

  destroy(): void {
    for (const copy of this.#copies.values()) copy.destroy();
    this.forget();
  }

  #copyOf(columns: Columns): ColumnTextures {
    let copy = this.#copies.get(columns);
    if (!copy) {
      copy = new ColumnTextures(this.#context, columns.capacity);
      this.#copies.set(columns, copy);
    }
    return copy;
  }

  #fitsPoints(columns: Columns): boolean {
    const { a, b, c, d } = this.#state.sizeMatrix;
    const diagonal = columns.longestSide * Math.sqrt(a * a + b * b + c * c + d * d);
    return diagonal < Math.min(MAX_POINT_DIAGONAL, this.#context.maxPointSize - POINT_MARGIN);
  }

  #programFor(
    copy: ColumnTextures,
    kinds: number,
    imageCount: number,
    pixelated: boolean,
    manner: number,
    motion: number,
  ): Program {
    const context = this.#context;
    const features = (copy.optionalInUse << MOTION_VARIANT_BITS) | motion;
    const key = variantKey(kinds, imageCount, pixelated, (features << MANNER_BITS) | manner);
    const known = context.programs.get(key);
    if (known) return known;
    const { defines, samplers } = copy.shaderInputs();
    const own = {
      vertex: `${motionShader}\n${columnsVertex}`,
      defines: {
        ...defines,
        ...FRAME_LAYOUT,
        ...motionDefines(motion),
        FIRST_IMAGE,
        LEVEL_BIAS,
        MAX_LEAN,
        SNAP_STEPS,
        SNAP_SLACK,
        FLAG_VISIBLE: VISIBLE,
        POINTS: (manner & AS_POINTS) !== 0,
        BY_LIST: (manner & BY_LIST) !== 0,
      },
      samplers: { ...samplers, u_frame_table: FRAME_TABLE_UNIT, u_list: LIST_UNIT },
    };
    return context.compile(key, spriteProgram(own, kinds, imageCount, pixelated));
  }

  #setWorldUniforms(program: Program): void {
    const projection = this.#projection;
    project(this.#state, projection);
    this.#alpha[0] = this.#state.alpha;
    program.uniform('u_world_matrix').setFloats(projection, Projection.Matrix, 6);
    program.uniform('u_origin').setFloats(projection, Projection.Origin, 2);
    program.uniform('u_size_matrix').setFloats(projection, Projection.SizeMatrix, 4);
    program.uniform('u_flip').setFloats(projection, Projection.Flip, 1);
    program.uniform('u_alpha').setFloats(this.#alpha);
  }

  readonly #dropIfDestroyed = (copy: ColumnTextures, columns: Columns): void => {
    if (!columns.destroyed) return;
    this.#copies.delete(columns);
    copy.destroy();
  };
}
