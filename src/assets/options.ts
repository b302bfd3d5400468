import type { TextureSource } from '../world/texture.js';

export type AssetKind = 'image' | 'atlas' | 'frames' | 'font';

/** A URL, a file's bytes, or pixels that the browser already has. */
export type ImageSource = string | URL | Blob | TextureSource;

/** What every load takes. */
export interface LoadOptions {
  /** Samples by nearest pixel, for pixel art. */
  pixelated?: boolean;
  /** The CSS colour that `currentColor` has in an SVG: `white` for an icon that is to be tinted. */
  currentColor?: string;
  /** Aborts this load; it has no effect once the load has ended. */
  signal?: AbortSignal;
}

export interface ImageOptions extends LoadOptions {
  /** Texels to a pixel: 2 for an image made for high-density screens. SVG is drawn this finely. */
  scale?: number;
}

/** The cells of a plain sprite sheet, in texels, counted along its rows. */
export interface SheetGrid {
  width: number;
  height: number;
  /** Round the whole sheet. */
  margin?: number;
  /** Between cells. */
  spacing?: number;
  /** How many cells are in use; all by default. */
  count?: number;
}

export interface AtlasOptions extends LoadOptions {
  /** Cuts an image into frames `0`, `1` and so on, with the animation `all`. */
  grid?: SheetGrid;
}

export interface FramesOptions extends AtlasOptions {
  /** A frame of the atlas; its first by default, though an animated image plays. */
  frame?: string;
  /** An animation of the atlas; it wins over `frame`. */
  animation?: string;
}

export interface FontOptions extends LoadOptions {
  /** Treats the pages as a distance field whose values span this many texels; 0 as plain glyphs. */
  distanceRange?: number;
}
