import { Program, type ProgramSource } from './program.js';
import { QuadBuffers } from './quad-buffers.js';

/** A backend, as its context sees it. */
export interface ContextUser {
  contextChanged(lost: boolean): void;
  endFrame(): void;
}

/** A GL context, and the programs and buffers that all who draw on it share. */
export class Context {
  /** By a variant's number or a filter's text; emptied when the context is lost or freed. */
  readonly programs = new Map<number | string, Program>();
  readonly users = new Set<ContextUser>();
  /** Whose frame the context's canvas holds. */
  holder: ContextUser | undefined;
  maxTextureSize = 0;
  maxPointSize = 0;
  quads!: QuadBuffers;

  /** On WebGL1, only the calls that it has may be made on `gl`. */
  constructor(
    readonly gl: WebGL2RenderingContext,
    readonly webgl2: boolean,
  ) {
    gl.canvas.addEventListener('webglcontextlost', this);
    gl.canvas.addEventListener('webglcontextrestored', this);
    this.#setUp();
  }

  handleEvent(event: Event): void {
    const lost = event.type === 'webglcontextlost';
    // Without this the browser would never give the context back.
    event.preventDefault();
    this.programs.clear();
    if (!lost) this.#setUp();
    for (const user of [...this.users]) user.contextChanged(lost);
  }

  /** Makes a program, and keeps it in `programs`. */
  compile(key: number | string, source: ProgramSource): Program {
    const program = new Program(this.gl, this.webgl2, source);
    this.programs.set(key, program);
    return program;
  }

  bindTexture(unit: number, texture: WebGLTexture): void {
    const { gl } = this;
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, texture);
  }

  /** Makes a texture that is clamped and read by nearest texel, and binds it to a unit. */
  createTexture(unit: number): WebGLTexture {
    const { gl } = this;
    const texture = gl.createTexture();
    this.bindTexture(unit, texture);
    // WebGL1 draws a repeating texture black unless its sides are powers of two.
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    this.setSmooth(false);
    return texture;
  }

  /** Sets whether the texture that was bound last is read bilinearly. */
  setSmooth(smooth: boolean): void {
    const { gl } = this;
    const filter = smooth ? gl.LINEAR : gl.NEAREST;
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
  }

  destroy(keepContext: boolean): void {
    const { gl } = this;
    gl.canvas.removeEventListener('webglcontextlost', this);
    gl.canvas.removeEventListener('webglcontextrestored', this);
    for (const program of this.programs.values()) program.destroy();
    this.programs.clear();
    this.quads.destroy();
    if (!keepContext) gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #setUp(): void {
    const { gl } = this;
    this.maxTextureSize = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
    // A context that is lost already answers null.
    const [, largest] = (gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE) as number[] | null) ?? [0, 0];
    this.maxPointSize = largest;
    this.quads = new QuadBuffers(gl, this.webgl2);
  }
}
