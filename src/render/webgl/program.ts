import version from './shaders/version.glsl';
import { Uniform } from './uniform.js';

/** Becomes `#define NAME value` lines. `true` defines the bare name, and `false` leaves it out. */
export type Defines = Record<string, number | boolean | string>;

/** Two shaders in GLSL ES 1.00. One that only runs on WebGL2 may use what 3.00 adds. */
export interface ProgramSource {
  vertex: string;
  fragment: string;
  defines?: Defines;
  /** The texture unit that each sampler reads. */
  samplers?: Record<string, number>;
  /** Directives that must come before any statement of the fragment shader. */
  directives?: string[];
  /** Compiles them as 1.00 on WebGL2 too, where they are otherwise turned into 3.00. */
  asWritten?: boolean;
}

/** Every program has its attributes in these places, so that one vertex layout serves them all. */
export const ATTRIBUTES = { a_position: 0, a_uv: 1, a_color: 2, a_style: 3, a_corners: 4 } as const;

export function writeDefines(defines: Defines): string[] {
  return Object.entries(defines)
    .filter(([, value]) => value !== false)
    .map(([name, value]) => `#define ${name} ${value === true ? '' : value}`);
}

/** A linked pair of shaders. Nothing waits for the compiler until it is first used. */
export class Program {
  readonly handle: WebGLProgram;
  readonly #gl: WebGL2RenderingContext;
  readonly #uniforms = new Map<string, Uniform>();
  readonly #samplers: Record<string, number>;
  /** Held until the compiler has been asked how they fared. */
  #shaders: (WebGLShader | null)[] | undefined;
  /** Kept, so that a bad shader is compiled only once. */
  #failure: Error | undefined;

  constructor(gl: WebGL2RenderingContext, webgl2: boolean, source: ProgramSource) {
    this.#gl = gl;
    this.#samplers = source.samplers ?? {};
    this.handle = gl.createProgram();
    const versionLine = webgl2 && !source.asWritten ? '#version 300 es' : '';
    const compile = (type: number, text: string, directives: string[] = []): WebGLShader | null => {
      const defines = { ...source.defines, VERTEX_SHADER: type === gl.VERTEX_SHADER };
      const header = [versionLine, ...directives, ...writeDefines(defines), version];
      // The log then counts lines as the shader's author does.
      return this.#attach(type, [...header, '#line 1', text].join('\n'));
    };
    this.#shaders = [
      compile(gl.VERTEX_SHADER, source.vertex),
      compile(gl.FRAGMENT_SHADER, source.fragment, source.directives),
    ];
    for (const [name, index] of Object.entries(ATTRIBUTES)) {
      gl.bindAttribLocation(this.handle, index, name);
    }
    gl.linkProgram(this.handle);
  }

  /** Why it did not compile, if it did not. This waits for the compiler. */
  get failure(): Error | undefined {
    if (this.#shaders) this.#finish(this.#shaders);
    return this.#failure;
  }

  /** Draws with it from now on. Throws if it did not compile. */
  use(): void {
    if (this.failure) throw this.failure;
    this.#gl.useProgram(this.handle);
  }

  uniform(name: string): Uniform {
    let uniform = this.#uniforms.get(name);
    if (!uniform) {
      uniform = new Uniform(this.#gl, this.#gl.getUniformLocation(this.handle, name));
      this.#uniforms.set(name, uniform);
    }
    return uniform;
  }

  destroy(): void {
    for (const shader of this.#shaders ?? []) this.#gl.deleteShader(shader);
    this.#gl.deleteProgram(this.handle);
  }

  #finish(shaders: (WebGLShader | null)[]): void {
    const gl = this.#gl;
    this.#shaders = undefined;
    if (gl.getProgramParameter(this.handle, gl.LINK_STATUS)) {
      gl.useProgram(this.handle);
      for (const [name, unit] of Object.entries(this.#samplers)) {
        this.uniform(name).setInteger(unit);
      }
    } else if (!gl.isContextLost()) {
      const shaderLog = shaders.map((shader) => shader && gl.getShaderInfoLog(shader)).join('');
      const log = shaderLog || gl.getProgramInfoLog(this.handle);
      this.#failure = new Error(`A shader does not compile: ${log}`);
    }
    for (const shader of shaders) gl.deleteShader(shader);
  }

  /** Gives null on a lost context. */
  #attach(type: number, text: string): WebGLShader | null {
    const gl = this.#gl;
    const shader = gl.createShader(type);
    if (!shader) return null;
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(this.handle, shader);
    return shader;
  }
}
