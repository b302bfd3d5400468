// Runs a filter's fragment shader over a render target.
import { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';
import { COVER } from '../render/webgl/cover.js';
import type { WebGLBackend } from '../render/webgl/webgl-backend.js';
import type { Frame, Texture } from '../world/texture.js';
import type { Uniforms } from './pass.js';
import { useFilterProgram } from './program.js';
import { slotsOf, type UniformSlot } from './uniform-slots.js';

/** What the uniforms that the engine provides are made from. A layer is one. */
interface PassSetting {
  readonly filter: { readonly elapsed: Float64Array };
  readonly content: Rect;
  /** From the owner's coordinates to pixels of the layer's images, which have this size. */
  readonly matrix: Matrix;
  readonly width: number;
  readonly height: number;
}

const scratch = /* @__PURE__ */ new Matrix();

function ownerToUv({ matrix, width, height }: PassSetting): Matrix {
  return scratch.set(1 / width, 0, 0, 1 / height).multiply(scratch, matrix);
}

/** Fills in a uniform that the engine provides. Returns false for any other. */
function provide({ name, numbers }: UniformSlot, setting: PassSetting, input: Texture): boolean {
  switch (name) {
    case 'time':
      numbers[0] = setting.filter.elapsed[0];
      return true;
    case 'texel':
      numbers[0] = 1 / input.width;
      numbers[1] = 1 / input.height;
      return true;
    case 'content':
      writeVec4(setting.content, numbers);
      return true;
    case 'toUv':
      writeMat2(ownerToUv(setting), numbers);
      return true;
    case 'toPosition':
      writeMat3(ownerToUv(setting).invert(), numbers);
      return true;
    default:
      return false;
  }
}

function writeVec4({ x, y, width, height }: Rect, out: UniformSlot['numbers']): void {
  out[0] = x;
  out[1] = y;
  out[2] = width;
  out[3] = height;
}

function writeMat2({ a, b, c, d }: Matrix, out: UniformSlot['numbers']): void {
  out[0] = a;
  out[1] = b;
  out[2] = c;
  out[3] = d;
}

/** Column by column. The last row is never read. */
function writeMat3({ a, b, c, d, tx, ty }: Matrix, out: UniformSlot['numbers']): void {
  out[0] = a;
  out[1] = b;
  out[3] = c;
  out[4] = d;
  out[6] = tx;
  out[7] = ty;
}

/** Copies a number, a boolean or a list into a slot. Returns false if it does not fit. */
function fill({ numbers }: UniformSlot, value: Uniforms[string]): boolean {
  if (typeof value !== 'object') {
    numbers[0] = Number(value);
    return numbers.length === 1 && !Number.isNaN(Number(value));
  }
  const list = value as ArrayLike<number> | null;
  // A driver may shorten an array whose end the shader does not read.
  if (!list || !(list.length >= numbers.length)) return false;
  for (let i = 0; i < numbers.length; i++) numbers[i] = list[i];
  return true;
}

function misfit({ name, unit, numbers }: UniformSlot, value: unknown): TypeError {
  const needed = unit === undefined ? `${numbers.length} number(s)` : 'a Texture or a Frame';
  return new TypeError(`The uniform "${name}" needs ${needed}, not ${value}`);
}

/** Fills the backend's target. Throws if the shader does not compile or a uniform does not fit. */
export function runShader(
  backend: WebGLBackend,
  setting: PassSetting,
  fragment: string,
  input: Texture,
  values: Uniforms,
): void {
  const { gl } = backend.context;
  const program = useFilterProgram(backend.context, fragment);
  if (!program) return;
  backend.bindTarget();
  gl.disable(gl.BLEND);
  const slots = slotsOf(gl, program);
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    const value = slot.name === 'image' ? input : values[slot.name];
    if (slot.unit === undefined) {
      const fits = value === undefined ? provide(slot, setting, input) : fill(slot, value);
      if (!fits) throw misfit(slot, value);
    } else {
      const texture = (value as Frame | undefined)?.texture ?? (value as Texture | undefined);
      if (texture?.version === undefined) throw misfit(slot, value);
      backend.images.bind(texture, slot.unit);
    }
    slot.upload();
  }
  backend.batchPainter.drawVertices(COVER);
}
