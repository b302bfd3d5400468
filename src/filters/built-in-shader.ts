import { writeDefines, type Defines } from '../render/webgl/program.js';
import common from './shaders/common.glsl';

/** The whole text of a built-in pass, which is written just as a user's is. */
export function builtInShader(source: string, defines: Defines = {}): string {
  return [...writeDefines(defines), common, source].join('\n');
}

/** Holds the value of a uniform. Even one number lies in an array, or a frame would box it. */
export function floats(count = 1): Float32Array {
  return new Float32Array(count);
}
