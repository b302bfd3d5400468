// Runs a filter's fragment shader over a render target.
import { batchOf } from '../render/batch.js';
import { SQUARE } from '../world/shapes.js';
import type { Frame, Texture } from '../world/texture.js';
import { BLEND, FLOAT } from '../render/webgl/constants.js';
import type { Context, Program } from '../render/webgl/context.js';
import { painterOf } from '../render/webgl/painter.js';
import type { WebGLBackend } from '../render/webgl/webgl-backend.js';
import type { Uniforms } from './pass.js';
import type { Stage } from './stage.js';

const ACTIVE_UNIFORMS = 0x8b86;
/** The types from here on are, in order: vec, ivec, bool, bvec, mat and sampler2D. */
const FLOAT_VEC2 = 0x8b50;
const FIRST_MATRIX = 10;
const SAMPLER = 14;
const COMPONENTS = [2, 3, 4, 2, 3, 4, 1, 2, 3, 4, 4, 9, 16];
/** Past this many, shaders are compiled afresh, so that an editor does not pile them up. */
const MAX_PROGRAMS = 256;

const VERTEX_SHADER = /* glsl */ `
  attribute vec4 a0;
  varying vec2 uv, position;
  uniform mat3 toPosition;
  void main() {
    gl_Position = vec4(sign(a0.xy), 0, 1);
    uv = gl_Position.xy * .5 + .5;
    position = (toPosition * vec3(uv, 1)).xy;
  }`;

/** What the built-in passes begin with. Outside the image, `tap` is transparent. */
export const PRELUDE = /* glsl */ `
  varying vec2 uv, position;
  uniform sampler2D image, map;
  uniform vec2 texel;
  uniform mat2 toUv;
  uniform vec4 u[5];
  vec4 tap(vec2 offset) {
    vec2 at = uv + offset;
    return at == clamp(at, 0., 1.) ? texture2D(image, at) : vec4(0);
  }`;

interface Slot {
  name: string;
  /** The texture unit of a sampler; -1 for the rest. */
  unit: number;
  numbers: Float32Array | Int32Array;
  upload(): void;
}

type Linked = Program & { slots: Slot[]; error?: unknown };

function link(context: Context, fragment: string): Linked {
  const { gl, programs } = context;
  const slots: Slot[] = [];
  let units = 0;
  let linked = { slots } as Linked;
  if (programs.size > MAX_PROGRAMS) programs.clear();
  try {
    // `result` is the backend's name for the output, and a likely one for a user's variable.
    const source = fragment.replace(/\bresult\b/g, '$&_').replace(/gl_FragColor/g, 'result');
    linked = { ...context.compile(fragment, VERTEX_SHADER, `#line 1\n${source}`), slots };
    const { program } = linked;
    for (let i = gl.getProgramParameter(program, ACTIVE_UNIFORMS) as number; i-- > 0;) {
      const { name, type, size } = gl.getActiveUniform(program, i)!;
      const kind = type - FLOAT_VEC2;
      const count = COMPONENTS[kind] ?? 1;
      const isMatrix = kind >= FIRST_MATRIX && kind < SAMPLER;
      const isFloat = type === FLOAT || isMatrix || (kind >= 0 && kind < 3);
      const numbers = new (isFloat ? Float32Array : Int32Array)(count * size);
      const place = gl.getUniformLocation(program, name);
      slots.push({
        name: name.replace(/\[0]$/, ''),
        unit: kind === SAMPLER ? (numbers[0] = units++) : -1,
        numbers,
        upload: isMatrix
          ? gl[`uniformMatrix${Math.sqrt(count) as 2}fv`].bind(gl, place, false, numbers)
          : gl[`uniform${count as 1}${isFloat ? 'f' : 'i'}v`].bind(gl, place, numbers as never),
      });
    }
  } catch (error) {
    linked.error = error;
  }
  programs.set(fragment, linked);
  return linked;
}

/** Fills in a uniform that the engine provides. Returns false for any other. */
function provide({ name, numbers }: Slot, stage: Stage, input: Texture): boolean {
  const { content, width, height } = stage;
  // The batch is empty, so its matrix is free.
  const toUv = batchOf(stage.renderer).quad.set(1 / width, 0, 0, 1 / height);
  toUv.multiply(toUv, stage.matrix);
  if (name === 'time') numbers[0] = stage.filter.elapsed[0];
  else if (name === 'texel') {
    numbers[0] = 1 / input.width;
    numbers[1] = 1 / input.height;
  } else if (name === 'content') {
    numbers[0] = content.x;
    numbers[1] = content.y;
    numbers[2] = content.width;
    numbers[3] = content.height;
  } else if (name === 'toUv' || name === 'toPosition') {
    const column = name === 'toUv' ? 2 : 3;
    const { a, b, c, d, tx, ty } = column > 2 ? toUv.invert() : toUv;
    numbers[0] = a;
    numbers[1] = b;
    numbers[column] = c;
    numbers[column + 1] = d;
    if (column > 2) {
      numbers[6] = tx;
      numbers[7] = ty;
    }
  } else return false;
  return true;
}

/** Fills the renderer's target. Throws if the shader does not compile or a uniform does not fit. */
export function runShader(stage: Stage, fragment: string, input: Texture, values: Uniforms): void {
  const { renderer } = stage;
  const batch = batchOf(renderer);
  const device = renderer.device as WebGLBackend;
  const { context } = device;
  const { program, slots, error } =
    (context.programs.get(fragment) as Linked | undefined) ?? link(context, fragment);
  if (error) throw error;
  device.bindTarget();
  context.gl.useProgram(program);
  context.gl.disable(BLEND);
  for (let i = 0; i < slots.length; i++) {
    const { name, unit, numbers, upload } = slots[i];
    const value = name === 'image' ? input : values[name];
    let fits: boolean;
    if (unit >= 0) {
      const texture = (value as Frame | undefined)?.texture ?? (value as Texture);
      fits = texture?.version >= 0;
      if (fits) painterOf(device).bindTexture(texture, unit);
    } else if (value === undefined) fits = provide(slots[i], stage, input);
    else if (typeof value === 'object') {
      const list = value as ArrayLike<number>;
      // A driver may shorten an array whose end the shader does not read.
      fits = list?.length >= numbers.length;
      for (let n = 0; fits && n < numbers.length; n++) numbers[n] = list[n];
    } else fits = numbers.length === 1 && !Number.isNaN((numbers[0] = +value));
    if (!fits) {
      const needed = unit < 0 ? `${numbers.length} number(s)` : 'a Texture or a Frame';
      throw new TypeError(`The uniform "${name}" needs ${needed}, not ${value}`);
    }
    upload();
  }
  batch.quad.set();
  batch.addShape(SQUARE);
  painterOf(device).drawQuads(batch);
  batch.count = 0;
  batch.flush();
}
