// How images are read. Every backend follows these rules, so that all show the same texels.
//
// Level n of an image's mipmaps averages blocks of 2ⁿ by 2ⁿ texels, from its top left. A sprite is
// read from one level, and only from texels there that hold nothing of another frame.
import type { Texture } from '../world/texture.js';

/**
 * A level is the whole part of log2(texels to a pixel), plus this. So an image stays sharp down to
 * three fifths of its size, and no common scale lies on a boundary.
 */
export const LEVEL_BIAS = 0.25;
/**
 * Each corner of upright pixel art moves on to a grid of this many steps to a pixel, which every
 * rasteriser holds exactly. They differ on an edge through pixels' centres, so there it goes back one.
 */
export const SNAP_STEPS = 16;
/** In pixels. A corner this little past a line of that grid counts as on it. */
export const SNAP_SLACK = 0.0137;
/** Sides that lean by less than this many radians count as upright. */
export const MAX_LEAN = 1e-4;

/** `everything` is the renderer's own `pixelated`. */
export function isPixelated(texture: Texture, everything: boolean): boolean {
  return !texture.distanceField && (texture.pixelated || (everything && !!texture.source));
}

/** How many levels of mipmaps a texture can have: none if it is pixel art, a field or a target. */
export function countLevels(texture: Texture, everything: boolean): number {
  const { source, mipmapped, distanceField, width, height } = texture;
  if (!source || !mipmapped || distanceField || isPixelated(texture, everything)) return 0;
  return width && height ? 32 - Math.clz32(Math.max(width, height) - 1) : 0;
}

/** The texels along one side of a level. The last may stand for part of a block. */
export function sideAt(side: number, level: number): number {
  return ((side - 1) >> level) + 1;
}
