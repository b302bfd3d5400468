export { AssetError } from './asset-error.js';
export type { TextAlign, TextLayout } from '../render/text-raster.js';
export type { Assets, ImageSource, LoadProgress } from './assets.js';
export type { Atlas } from './atlas.js';
export type { BitmapFont } from './bitmap-font.js';
export {
  FrameAnimation,
  type AnimationDirection,
  type FrameAnimationOptions,
} from './frame-animation.js';
export type {
  AtlasOptions,
  FontOptions,
  FramesOptions,
  ImageOptions,
  LoadOptions,
  SheetGrid,
} from './options.js';
export {
  parseAtlas,
  type AtlasAnimationData,
  type AtlasData,
  type AtlasFrameData,
} from './parse-atlas.js';
export { parseBitmapFont, type BitmapFontData, type GlyphData } from './parse-bitmap-font.js';
export type { FileContent } from './decode.js';
