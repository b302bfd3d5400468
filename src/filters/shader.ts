import type { Texture } from '../world/texture.js';
import { Filter, type FilterOptions } from './filter.js';
import type { FilterContext, Uniforms } from './pass.js';

/** Runs a fragment shader of your own. It needs WebGL. */
export class ShaderFilter extends Filter {
  /** GLSL ES 1.00, which reads `image` at `uv` and writes a premultiplied `gl_FragColor`. */
  declare fragment: string;
  /** Read every frame. After editing them in place, `refresh` a paused or cached picture. */
  declare uniforms: Uniforms;

  constructor(options: FilterOptions<ShaderFilter> & { fragment: string }) {
    if (typeof options?.fragment !== 'string') {
      throw new TypeError('A ShaderFilter needs { fragment }, the text of a shader');
    }
    super(options);
    this.define(options, { fragment: { initial: '' }, uniforms: { initial: {} } });
  }

  override apply(input: Texture, context: FilterContext): Texture {
    return context.run(this, input, this.uniforms);
  }
}
