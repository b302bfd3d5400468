/** What every load takes. */
export interface LoadOptions {
  /** Samples by nearest pixel, for pixel art. */
  pixelated?: boolean;
  /** Aborts this load; it has no effect once the load has ended. */
  signal?: AbortSignal;
}

export interface ImageOptions extends LoadOptions {
  /** Texels to a pixel: 2 for an image made for high-density screens. SVG is drawn this finely. */
  scale?: number;
}

export interface FramesOptions extends LoadOptions {
  /** A frame of the atlas; its first by default. */
  frame?: string;
  /** An animation of the atlas; it wins over `frame`. */
  animation?: string;
}

export interface FontOptions extends LoadOptions {
  /** Treats the pages as a distance field whose values span this many texels; 0 as plain glyphs. */
  distanceRange?: number;
}
