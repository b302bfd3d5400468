/** The floats of a `mat3x2`, the largest value that is set through here. */
const MATRIX = 6;

/** One uniform of a program. Most hold still from frame to frame, so only changes go to GL. */
export class Uniform {
  readonly #gl: WebGL2RenderingContext;
  /** NaN equals nothing, so the first value is always sent. */
  readonly #floats = new Float32Array(MATRIX).fill(NaN);
  #integer: number | undefined;

  /** For a uniform that a variant does without, the location is null, which GL ignores. */
  constructor(
    gl: WebGL2RenderingContext,
    readonly location: WebGLUniformLocation | null,
  ) {
    this.#gl = gl;
  }

  setInteger(value: number): void {
    if (value !== this.#integer) this.#gl.uniform1i(this.location, value);
    this.#integer = value;
  }

  /** Sets a `float`, `vec2`, `vec4` or `mat3x2` from an array, as arguments would be boxed. WebGL2 only. */
  setFloats(values: Float32Array, offset = 0, count = values.length): void {
    const gl = this.#gl;
    const floats = this.#floats;
    let changed = false;
    for (let i = 0; i < count; i++) {
      if (floats[i] !== values[offset + i]) changed = true;
      floats[i] = values[offset + i];
    }
    if (!changed) return;
    if (count === MATRIX) gl.uniformMatrix3x2fv(this.location, false, floats);
    else if (count === 4) gl.uniform4fv(this.location, floats, 0, count);
    else if (count === 2) gl.uniform2fv(this.location, floats, 0, count);
    else gl.uniform1fv(this.location, floats, 0, count);
  }
}
