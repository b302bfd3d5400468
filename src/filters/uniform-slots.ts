// Finds out which uniforms a filter's shader has, and how to send each.
import type { Program } from '../render/webgl/program.js';

/** A uniform that a shader reads. */
export interface UniformSlot {
  name: string;
  /** Set for a sampler. */
  unit: number | undefined;
  /** Write the value here, then `upload`. */
  numbers: Float32Array | Int32Array;
  upload(): void;
}

type Size = 1 | 2 | 3 | 4;
type Value = Pick<UniformSlot, 'numbers' | 'upload'>;

function prepare(
  gl: WebGL2RenderingContext,
  { type, size: length }: WebGLActiveInfo,
  location: WebGLUniformLocation | null,
): Value {
  const floats = (size: Size): Value => {
    const numbers = new Float32Array(size * length);
    return { numbers, upload: gl[`uniform${size}fv`].bind(gl, location, numbers) };
  };
  const integers = (size: Size): Value => {
    const numbers = new Int32Array(size * length);
    return { numbers, upload: gl[`uniform${size}iv`].bind(gl, location, numbers) };
  };
  const matrix = (side: 2 | 3 | 4): Value => {
    const numbers = new Float32Array(side * side * length);
    return { numbers, upload: gl[`uniformMatrix${side}fv`].bind(gl, location, false, numbers) };
  };
  switch (type) {
    case gl.FLOAT:
      return floats(1);
    case gl.FLOAT_VEC2:
      return floats(2);
    case gl.FLOAT_VEC3:
      return floats(3);
    case gl.FLOAT_VEC4:
      return floats(4);
    case gl.FLOAT_MAT2:
      return matrix(2);
    case gl.FLOAT_MAT3:
      return matrix(3);
    case gl.FLOAT_MAT4:
      return matrix(4);
    case gl.INT_VEC2:
    case gl.BOOL_VEC2:
      return integers(2);
    case gl.INT_VEC3:
    case gl.BOOL_VEC3:
      return integers(3);
    case gl.INT_VEC4:
    case gl.BOOL_VEC4:
      return integers(4);
    default:
      return integers(1);
  }
}

function listSlots(gl: WebGL2RenderingContext, program: Program): UniformSlot[] {
  const slots: UniformSlot[] = [];
  const count = gl.getProgramParameter(program.handle, gl.ACTIVE_UNIFORMS) as number;
  let samplers = 0;
  for (let i = count - 1; i >= 0; i--) {
    const info = gl.getActiveUniform(program.handle, i)!;
    const { numbers, upload } = prepare(gl, info, program.uniform(info.name).location);
    const unit = info.type === gl.SAMPLER_2D ? samplers++ : undefined;
    if (unit !== undefined) numbers[0] = unit;
    // GL names an array by its first element.
    slots.push({ name: info.name.replace(/\[0]$/, ''), unit, numbers, upload });
  }
  return slots;
}

const known = /* @__PURE__ */ new WeakMap<Program, UniformSlot[]>();

export function slotsOf(gl: WebGL2RenderingContext, program: Program): UniformSlot[] {
  let slots = known.get(program);
  if (!slots) {
    slots = listSlots(gl, program);
    known.set(program, slots);
  }
  return slots;
}
