import type { Rect } from '../math/rect.js';

/** Pixels that the browser has already decoded. */
export type TextureSource = ImageBitmap | HTMLCanvasElement | OffscreenCanvas | HTMLImageElement;

/** An image that backends copy as they need it. Keep its source alive while it is in use. */
export class Texture {
  width = 0;
  height = 0;
  /** Sampled by nearest pixel. The engine's `pixelated` does the same for every texture. */
  pixelated = false;
  /** @internal Whether it is read from mipmaps when it is drawn small. */
  mipmapped = true;
  /** @internal Goes up when the pixels change. */
  version = 0;
  /** @internal Backends drop their copy at their next frame. */
  destroyed = false;
  /**
   * @internal Set for a distance field: the texels that its values span, and whether the distance
   * is the median of red, green and blue, or else the alpha.
   */
  distanceField: { range: number; multi: boolean } | undefined;
  /** @internal Nothing for a render target, whose pixels live in the backend. */
  source: TextureSource | undefined;
  /** @internal What a render target starts with in each backend: premultiplied RGBA. */
  pixels: Uint8ClampedArray | undefined;
  /** @internal Textures that were painted from it, and end with it. */
  derived: Texture[] | undefined;

  /** With a size alone it is a render target. */
  constructor(source: TextureSource | { width: number; height: number }) {
    if (source.constructor === Object) {
      this.width = source.width;
      this.height = source.height;
    } else this.update(source as TextureSource);
  }

  /** Call after drawing on a canvas that is the source, or to swap the source. */
  update(source: TextureSource | undefined = this.source): void {
    if (!source) return;
    this.source = source;
    this.width = (source as HTMLImageElement).naturalWidth ?? source.width;
    this.height = (source as HTMLImageElement).naturalHeight ?? source.height;
    this.version++;
  }

  /** Frees the backends' copies. Whatever still uses it is no longer drawn. */
  destroy(): void {
    this.destroyed = true;
    this.source = undefined;
    this.pixels = undefined;
    for (const texture of this.derived?.splice(0) ?? []) texture.destroy();
  }
}

/** How a region of a texture sits in the picture that it was cut from, in texels. */
export interface FrameLayout {
  /** The size of the whole picture, before trimming. */
  width?: number;
  height?: number;
  /** Where the region starts in it. */
  offsetX?: number;
  offsetY?: number;
  /** The point that lies at a sprite's position, from 0 to 1; the centre by default. */
  pivotX?: number;
  pivotY?: number;
  /** Texels to a pixel: 2 for an image made for high-density screens. */
  scale?: number;
}

/** More levels of mipmaps than any texture has. */
const EVERY_LEVEL = 16;

/** A picture to draw: a texture, or an upright region of one. */
export class Frame {
  /** The natural size, in pixels. */
  readonly width: number;
  readonly height: number;
  /** The longer of the two. */
  readonly size: number;
  /** @internal The region, from 0 to 1 with v down. */
  readonly u0: number;
  /** @internal */
  readonly v0: number;
  /** @internal */
  readonly u1: number;
  /** @internal */
  readonly v1: number;
  /** @internal Where the region is drawn, in pixels from the pivot. */
  readonly left: number;
  /** @internal */
  readonly top: number;
  /** @internal */
  readonly right: number;
  /** @internal */
  readonly bottom: number;
  /** @internal The last level of mipmaps that surely has texels of this region alone. */
  levels: number;
  /** @internal The last at which that also holds for the texels that its sides cut through. */
  ownLevels = 0;

  constructor(
    readonly texture: Texture,
    region: Rect = { x: 0, y: 0, width: texture.width, height: texture.height },
    readonly layout: Readonly<FrameLayout> = {},
  ) {
    const { width = region.width, height = region.height, scale = 1 } = layout;
    this.width = width / scale;
    this.height = height / scale;
    this.size = Math.max(this.width, this.height) || 1;
    this.u0 = region.x / texture.width;
    this.v0 = region.y / texture.height;
    this.u1 = (region.x + region.width) / texture.width;
    this.v1 = (region.y + region.height) / texture.height;
    this.left = ((layout.offsetX ?? 0) - (layout.pivotX ?? 0.5) * width) / scale;
    this.top = ((layout.offsetY ?? 0) - (layout.pivotY ?? 0.5) * height) / scale;
    this.right = this.left + region.width / scale;
    this.bottom = this.top + region.height / scale;
    // A stretch of two blocks holds a whole one, wherever it starts.
    const blockSide = Math.min(Math.abs(region.width), Math.abs(region.height)) / 2;
    this.levels = 31 - Math.clz32(blockSide | 1);
    const isWhole = this.u0 === 0 && this.v0 === 0 && this.u1 === 1 && this.v1 === 1;
    if (isWhole) this.ownBlocks(EVERY_LEVEL);
  }

  /**
   * @internal Tells that the region starts at a block of 2 to this power of texels a side, and that
   * no block that it touches holds any of another picture. Call it before the frame is drawn.
   */
  ownBlocks(power: number): void {
    this.ownLevels = power;
    this.levels = Math.max(this.levels, power);
  }
}
