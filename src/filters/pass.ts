import type { Rect } from '../math/rect.js';
import type { Frame, Texture } from '../world/texture.js';

/** Values for a shader's uniforms, by name. A vector, a matrix or an array is a flat list. */
export type Uniforms = Record<string, number | boolean | ArrayLike<number> | Texture | Frame>;

/** One step of a filter. Colours are premultiplied, in and out. */
export interface FilterPass<Values extends Uniforms = Uniforms> {
  /** A fragment shader in GLSL ES 1.00. */
  fragment: string;
  /**
   * The same for the software backend; without it the pass needs WebGL. A pixel is a word, red in
   * its lowest byte. `width` and `height` are the input's, and the output starts transparent.
   */
  software?(
    output: Int32Array,
    input: Int32Array,
    width: number,
    height: number,
    uniforms: Values,
    context: FilterContext,
  ): void;
}

/** What a filter works with during `apply`. */
export interface FilterContext {
  /** Pixels of the input to one unit of the owner. */
  readonly scale: number;
  /** The share of its passes that a filter should run at the present quality level, up to 1. */
  readonly passes: number;
  /** The extent of the content in the owner's coordinates, without padding. */
  readonly content: Readonly<Rect>;
  /** Runs a pass, and gives its output: as large as `input`, or `shrink` times smaller each way. */
  run<Values extends Uniforms>(
    pass: FilterPass<Values>,
    input: Texture,
    uniforms?: Values,
    shrink?: number,
  ): Texture;
}
