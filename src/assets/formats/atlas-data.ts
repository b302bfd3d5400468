import { checkLimit, fail } from '../asset-error.js';
import type { AnimationDirection } from '../frame-animation.js';

/** One frame of an atlas, in texels. */
export interface AtlasFrameData {
  /** Its place in `pages`. */
  page: number;
  x: number;
  y: number;
  /** The size of what was kept after trimming, when upright. */
  width: number;
  height: number;
  /** Stored a quarter turn clockwise. */
  rotated: boolean;
  /** Where it starts in the untrimmed picture. */
  offsetX: number;
  offsetY: number;
  sourceWidth: number;
  sourceHeight: number;
  /** From 0 to 1 across the untrimmed picture. */
  pivotX: number;
  pivotY: number;
  /** Texels to a pixel. */
  scale: number;
  /** In seconds. */
  duration: number;
}

/** One animation of an atlas. */
export interface AtlasAnimationData {
  /** Names of frames, before `direction` is applied. */
  frames: string[];
  direction: AnimationDirection;
}

/** What an atlas file says. */
export interface AtlasData {
  frames: Map<string, AtlasFrameData>;
  animations: Map<string, AtlasAnimationData>;
  /** The paths of the images, with forward slashes; empty where the file names none. */
  pages: string[];
  /** The other files of a multipack. */
  related: string[];
}

export const MAX_FRAMES = 32_768;
export const MAX_SHEETS = 256;
export const MAX_ANIMATION_STEPS = 262_144;

/** Refuses an animation that names a frame which is not there. */
export function checkAnimations({ frames, animations }: AtlasData): void {
  animations.forEach((animation, name) => {
    for (const frame of animation.frames) {
      if (!frames.has(frame)) fail(`Animation "${name}" names a missing frame, "${frame}"`);
    }
  });
}

/** Refuses what no format may give, and returns the rest. */
export function checkAtlas(atlas: AtlasData): AtlasData {
  const { frames, pages, related } = atlas;
  if (!frames.size) fail('It has no frames, so it is not an atlas');
  checkLimit(frames.size, MAX_FRAMES, 'frames');
  checkLimit(pages.length + related.length, MAX_SHEETS, 'sheets');
  // An animation of a multipack may name the frames of its other files.
  if (!related.length) checkAnimations(atlas);
  return atlas;
}
