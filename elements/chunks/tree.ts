// The display tree and the filters, which nodes use for masks, and their elements' bindings.
export {
  BlurFilter,
  ColorMatrixFilter,
  DisplacementFilter,
  DisplayNode,
  Filter,
  GlowFilter,
  LineNode,
  MaskFilter,
  OutlineFilter,
  PixelateFilter,
  Polygon,
  PolygonNode,
  RectNode,
  RenderTexture,
  ShaderFilter,
  SpriteNode,
  TextNode,
  TilingNode,
  ToneMapFilter,
} from '../../src/index.js';
export { FilterBinding } from '../bindings/filter-binding.js';
export { LoadingSprite } from '../bindings/loading-sprite.js';
export { NodeBinding } from '../bindings/node-binding.js';
export { BoundText } from '../bindings/text-binding.js';
