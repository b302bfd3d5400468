// Turns a filter's fragment shader into a program, in whichever version of GLSL accepts it.
import type { Context } from '../render/webgl/context.js';
import type { Program, ProgramSource } from '../render/webgl/program.js';
import vertex from './shaders/pass.vert.glsl';

/** Past this many, shaders are compiled afresh, so that an editor does not pile them up. */
const MAX_PROGRAMS = 256;

/** These must come before the engine's own lines. They leave an empty line, so numbers hold. */
const VERSION = /^[ \t]*#[ \t]*version[ \t]+100\b/m;
const EXTENSION = /^[ \t]*#[ \t]*extension[ \t]+(\w+)[ \t]*:[ \t]*\w+/gm;

/** Extensions of 1.00 that are part of 3.00, with the names that it has for their functions. */
const ABSORBED: Record<string, Record<string, string>> = {
  GL_OES_standard_derivatives: {},
  GL_EXT_shader_texture_lod: {
    texture2DLodEXT: 'textureLod',
    texture2DProjLodEXT: 'textureProjLod',
    texture2DGradEXT: 'textureGrad',
    texture2DProjGradEXT: 'textureProjGrad',
  },
};

/** For a program that failed as 3.00, the same as 1.00. */
const fallbacks = /* @__PURE__ */ new WeakMap<Program, Program>();
/** For a program that failed both ways, the one error to report. */
const failures = /* @__PURE__ */ new WeakMap<Program, Error>();

function sourceOf(context: Context, text: string, asWritten: boolean): ProgramSource {
  const directives: string[] = [];
  const defines: Record<string, string> = {};
  const fragment = text.replace(VERSION, '').replace(EXTENSION, (_, name: string) => {
    if (!asWritten) Object.assign(defines, ABSORBED[name]);
    else if (context.gl.getExtension(name.replace(/^GL_/, ''))) {
      directives.push(`#extension ${name} : enable`);
    }
    return '';
  });
  return { vertex, fragment, defines, directives, asWritten };
}

/** Each version's log is of use to someone: the shader may be meant for either. */
function failureOfBoth(modern: Program, written: Program): Error {
  const { message } = written.failure!;
  const other = modern.failure!.message;
  return new Error(message === other ? message : `${message}\nAs GLSL ES 3.00: ${other}`);
}

/**
 * WebGL2 first compiles a shader as 3.00, which lets it use more. But that version reserves words
 * such as `sample` and `round`, so what it refuses is compiled again as 1.00.
 */
function fallbackOf(context: Context, modern: Program, fragment: string): Program {
  let written = fallbacks.get(modern);
  if (!written) {
    written = context.compile(`1.00 ${fragment}`, sourceOf(context, fragment, true));
    fallbacks.set(modern, written);
    if (written.failure) failures.set(written, failureOfBoth(modern, written));
  }
  if (written.failure) throw failures.get(written);
  return written;
}

/** Draws with a shader from now on. Throws if it does not compile; gives nothing in a rehearsal. */
export function useFilterProgram(context: Context, fragment: string): Program | undefined {
  let program = context.programs.get(fragment);
  if (!program) {
    if (context.programs.size > MAX_PROGRAMS) context.freePrograms();
    program = context.compile(fragment, sourceOf(context, fragment, !context.webgl2));
  }
  if (context.rehearsing) return undefined;
  if (context.webgl2 && program.failure) program = fallbackOf(context, program, fragment);
  program.use();
  return program;
}
