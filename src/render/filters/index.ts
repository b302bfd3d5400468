export { BlurFilter, GlowFilter } from './blur.js';
export { ColorMatrixFilter, ToneMapFilter } from './color.js';
export { DisplacementFilter, PixelateFilter } from './distort.js';
export { Filter, type FilterMesh, type FilterOptions } from './filter.js';
export { MaskFilter, type MaskSource } from './mask.js';
export { OutlineFilter } from './outline.js';
export type { FilterContext, FilterPass, Uniforms } from './pass.js';
export { ShaderFilter } from './shader.js';
