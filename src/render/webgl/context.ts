import { MAX_BATCH_SIZE } from '../backend.js';
import * as GL from './constants.js';
import { FIRST_DATA_UNIT } from './layout.js';

/** The most quads that 16-bit indices reach. */
const NARROW_LIMIT = 16_383;

const GLSL_300 =
  '#version 300 es\n#define attribute in\n#define texture2D texture\n#define varying ';

/** A linked program, with the place of its uniform `u`. */
export interface Program {
  program: WebGLProgram;
  uniforms: WebGLUniformLocation | null;
}

/** A backend, as its context sees it. */
export interface ContextUser {
  contextChanged(lost: boolean): void;
  endFrame(): void;
}

/** A GL context, and the programs and buffers that all who draw on it share. */
export class Context {
  /** By any key; emptied when the context is lost or freed. */
  readonly programs = new Map<unknown, Program>();
  readonly users = new Set<ContextUser>();
  /** Whose frame the context's canvas holds. */
  holder: ContextUser | undefined;
  maxTextureSize = 0;
  maxPointSize = 0;
  /** The vertices of batches, and the indices. */
  buffers: WebGLBuffer[] = [];
  #wideIndices = false;
  #indexedQuads = 0;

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

  /**
   * Links GLSL ES 1.00 for either version, keeps it in `programs` and uses it. The fragment
   * shader writes `result`. Attributes `a0` to `a2` are a batch's, and samplers `t[n]` read unit n.
   */
  compile(key: unknown, vertex: string, fragment: string): Program {
    const { gl, webgl2 } = this;
    const program = gl.createProgram();
    let log = '';
    const attach = (type: number, header: string, source: string): void => {
      const shader = gl.createShader(type);
      if (!shader) return;
      gl.shaderSource(shader, `${header}\n${source}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      log += gl.getShaderInfoLog(shader);
      gl.deleteShader(shader);
    };
    attach(GL.VERTEX_SHADER, webgl2 ? `${GLSL_300}out\nprecision highp sampler2D;` : '', vertex);
    attach(
      GL.FRAGMENT_SHADER,
      webgl2
        ? `${GLSL_300}in\nprecision highp float;out vec4 result;`
        : '#define result gl_FragColor\nprecision highp float;',
      fragment,
    );
    for (let i = 0; i < 3; i++) gl.bindAttribLocation(program, i, `a${i}`);
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, GL.LINK_STATUS) && !gl.isContextLost()) {
      throw new Error(`A shader does not compile: ${log || gl.getProgramInfoLog(program)}`);
    }
    gl.useProgram(program);
    for (let unit = 0; unit < FIRST_DATA_UNIT + 8; unit++) {
      const data = unit - FIRST_DATA_UNIT;
      const name = data < 0 ? `t[${unit}]` : data < 6 ? `d[${data}]` : `e[${data - 6}]`;
      gl.uniform1i(gl.getUniformLocation(program, name), unit);
    }
    const linked = { program, uniforms: gl.getUniformLocation(program, 'u') };
    this.programs.set(key, linked);
    return linked;
  }

  /** Binds a texture to a unit, clamped, and sampled by `filter`. */
  bind(unit: number, texture: WebGLTexture, filter?: number): void {
    const { gl } = this;
    gl.activeTexture(GL.TEXTURE0 + unit);
    gl.bindTexture(GL.TEXTURE_2D, texture);
    // The two filters and then the two wraps have consecutive names.
    for (let i = 0; filter && i < 4; i++) {
      gl.texParameteri(GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER + i, i < 2 ? filter : GL.CLAMP_TO_EDGE);
    }
  }

  /** Draws as many of `count` quads or points as one call can, and returns how many. */
  draw(count: number, points?: boolean): number {
    const { gl } = this;
    const wide = this.#wideIndices;
    const limit = wide ? MAX_BATCH_SIZE : NARROW_LIMIT;
    count = Math.min(count, limit);
    if (points) {
      gl.drawArrays(GL.POINTS, 0, count);
      return count;
    }
    if (count > this.#indexedQuads) {
      this.#indexedQuads = Math.min(count * 4, limit);
      const indices = new (wide ? Uint32Array : Uint16Array)(this.#indexedQuads * 6);
      // Two bits for each of the corners 0, 1, 2, 0, 2, 3.
      for (let i = 0; i < indices.length; i++) {
        indices[i] = ((i / 6) << 2) + ((0b111000100100 >> ((i % 6) * 2)) & 3);
      }
      gl.bufferData(GL.ELEMENT_ARRAY_BUFFER, indices, GL.STATIC_DRAW);
    }
    gl.drawElements(GL.TRIANGLES, count * 6, wide ? GL.UNSIGNED_INT : GL.UNSIGNED_SHORT, 0);
    return count;
  }

  destroy(keepContext: boolean): void {
    const { gl } = this;
    gl.canvas.removeEventListener('webglcontextlost', this);
    gl.canvas.removeEventListener('webglcontextrestored', this);
    this.programs.forEach(({ program }) => gl.deleteProgram(program));
    this.programs.clear();
    for (const buffer of this.buffers) gl.deleteBuffer(buffer);
    if (!keepContext) gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #setUp(): void {
    const { gl } = this;
    this.maxTextureSize = gl.getParameter(GL.MAX_TEXTURE_SIZE) as number;
    this.maxPointSize = (gl.getParameter(GL.ALIASED_POINT_SIZE_RANGE) as number[] | null)?.[1] ?? 0;
    this.#wideIndices = this.webgl2 || !!gl.getExtension('OES_element_index_uint');
    this.#indexedQuads = 0;
    this.buffers = [GL.ARRAY_BUFFER, GL.ELEMENT_ARRAY_BUFFER].map((target) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(target, buffer);
      return buffer;
    });
    for (let i = 0; i < 3; i++) {
      gl.enableVertexAttribArray(i);
      // An enabled attribute needs a buffer, even under a program that reads none.
      gl.vertexAttribPointer(i, 4, GL.FLOAT, false, 24, 0);
    }
  }
}
