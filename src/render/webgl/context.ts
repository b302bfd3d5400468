import type { WebGLName } from '../backend.js';
import { Program, type ProgramSource } from './program.js';
import { QuadBuffers } from './quad-buffers.js';

/** A backend, as its context sees it. */
export interface ContextUser {
  /** Where its frames are shown. */
  readonly canvas: HTMLCanvasElement;
  /** The context's `frames` when it last began one. */
  lastFrame: number;
  contextChanged(lost: boolean): void;
  endFrame(): void;
}

/** A user that sits out this many frames of each of the others is no longer kept room for. */
const IDLE_ROUNDS = 60;
/** Milliseconds between two looks at the shader compiler. */
const COMPILER_POLL = 4;

/** A GL context, and the programs and buffers that all who draw on it share. */
export class Context {
  /** By a variant's number or a filter's text; emptied when the context is lost or freed. */
  readonly programs = new Map<number | string, Program>();
  readonly webgl2: boolean;
  readonly users: ContextUser[] = [];
  /** Whose frame the context's canvas holds. */
  holder: ContextUser | undefined;
  /** Frames begun on it, by all its users. */
  frames = 0;
  /** While set, a draw only starts its program compiling. */
  rehearsing = false;
  maxTextureSize = 0;
  maxPointSize = 0;
  /** Whether a texture of 32-bit floats can be drawn into. */
  drawsFloats = false;
  quads!: QuadBuffers;
  /** By texture unit. */
  readonly #bound: WebGLTexture[] = [];

  /** On WebGL1, only the calls that it has may be made on `gl`. */
  constructor(
    readonly gl: WebGL2RenderingContext,
    readonly name: WebGLName,
  ) {
    this.webgl2 = name === 'webgl2';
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

  /** Draws with a program from now on, and throws if it is faulty. Returns false in a rehearsal. */
  use(program: Program): boolean {
    if (!this.rehearsing) program.use();
    return !this.rehearsing;
  }

  /**
   * Calls `draw` to learn which programs it needs, and resolves once they are compiled. Does
   * nothing if the browser cannot tell that without stopping the page.
   */
  async rehearse(draw: () => void): Promise<void> {
    const { gl } = this;
    const parallel = gl.getExtension('KHR_parallel_shader_compile');
    if (!parallel) return;
    this.rehearsing = true;
    try {
      draw();
    } finally {
      this.rehearsing = false;
    }
    gl.flush();
    const isCompiling = ({ handle }: Program): boolean =>
      gl.getProgramParameter(handle, parallel.COMPLETION_STATUS_KHR) === false;
    while ([...this.programs.values()].some(isCompiling)) {
      await new Promise((resolve) => setTimeout(resolve, COMPILER_POLL));
    }
  }

  /** Makes a shared canvas just large enough for those who draw on it, as each pays for all of it. */
  fitCanvas(): void {
    const { users } = this;
    const { canvas } = this.gl;
    if (this.holder) return;
    let width = 1;
    let height = 1;
    for (let i = 0; i < users.length; i++) {
      if (this.frames - users[i].lastFrame > IDLE_ROUNDS * users.length) continue;
      width = Math.max(width, users[i].canvas.width);
      height = Math.max(height, users[i].canvas.height);
    }
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
  }

  /** Has a unit hold a texture for drawing. Unlike `bindTexture`, it may leave another unit active. */
  keepBound(unit: number, texture: WebGLTexture): void {
    if (this.#bound[unit] !== texture) this.bindTexture(unit, texture);
  }

  bindTexture(unit: number, texture: WebGLTexture): void {
    const { gl } = this;
    this.#bound[unit] = texture;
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

  freePrograms(): void {
    for (const program of this.programs.values()) program.destroy();
    this.programs.clear();
  }

  /** Exchanges the buffers, which grow with use, for empty ones. */
  freeBuffers(): void {
    this.quads.destroy();
    this.quads = new QuadBuffers(this.gl, this.webgl2);
  }

  destroy(): void {
    const { gl } = this;
    gl.canvas.removeEventListener('webglcontextlost', this);
    gl.canvas.removeEventListener('webglcontextrestored', this);
    this.freePrograms();
    this.quads.destroy();
  }

  #setUp(): void {
    const { gl } = this;
    this.maxTextureSize = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
    // A context that is lost already answers null.
    const [, largest] = (gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE) as number[] | null) ?? [0, 0];
    this.maxPointSize = largest;
    // Asked now, since asking waits for all the work that the GPU has been given.
    this.drawsFloats = this.webgl2 && !!gl.getExtension('EXT_color_buffer_float');
    this.quads = new QuadBuffers(gl, this.webgl2);
  }
}
