import { checkLimit, fail } from '../asset-error.js';
import { DEFAULT_DURATION, type AnimationDirection } from '../frame-animation.js';

/** One frame of an atlas, in texels. */
export interface AtlasFrameData {
  /** Its place in `pages`. */
  page: number;
  x: number;
  y: number;
  /** The size of what was kept after trimming, when upright. */
  width: number;
  height: number;
  /** Stored a quarter turn round: clockwise, unless `rotation` says otherwise. */
  rotated: boolean;
  /** The degrees clockwise that it is stored turned by, where that is neither 0 nor 90. */
  rotation?: 180 | 270;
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
  /** Set if the colours of the images have been multiplied by their alpha. */
  premultiplied?: boolean;
}

export const MAX_FRAMES = 32_768;
export const MAX_SHEETS = 256;
export const MAX_ANIMATION_STEPS = 262_144;

/** A frame of which a file says only this much. */
export function createFrame(
  stated: Pick<AtlasFrameData, 'x' | 'y' | 'width' | 'height'> & Partial<AtlasFrameData>,
): AtlasFrameData {
  const { offsetX = 0, offsetY = 0 } = stated;
  return {
    ...{ page: 0, rotated: false, offsetX, offsetY, pivotX: 0.5, pivotY: 0.5, scale: 1 },
    duration: DEFAULT_DURATION,
    ...stated,
    sourceWidth: stated.sourceWidth || offsetX + stated.width,
    sourceHeight: stated.sourceHeight || offsetY + stated.height,
  };
}

/** Tags count frames by position, so none may be lost to a repeated name. */
export function addFrame(frames: AtlasData['frames'], name: string, frame: AtlasFrameData): void {
  checkLimit(frames.size + 1, MAX_FRAMES, 'frames');
  if (Math.min(frame.x, frame.y, frame.width, frame.height) < 0) {
    fail(`Frame "${name}" has a negative position or size`);
  }
  while (frames.has(name)) name += `#${frames.size}`;
  frames.set(name, frame);
}

/** Splits a name such as `walk_01.png` into `walk` and 1. */
export function splitNumber(name: string): { stem: string; number: number } | undefined {
  const match = /^(.{0,200}?)[-_ /.]?(\d{1,9})(\.\w+)?$/.exec(name);
  return match ? { stem: match[1], number: Number(match[2]) } : undefined;
}

/** Makes animations of frames that are numbered. */
export function findAnimations(frames: AtlasData['frames']): AtlasData['animations'] {
  const animations: AtlasData['animations'] = new Map();
  const numbered = [...frames.keys()]
    .flatMap((frame) => {
      const parts = splitNumber(frame);
      return parts ? { frame, ...parts } : [];
    })
    .sort((a, b) => a.number - b.number);
  for (const { frame, stem } of numbered) {
    const name = stem || 'all';
    if (!animations.has(name)) animations.set(name, { frames: [], direction: 'forward' });
    animations.get(name)!.frames.push(frame);
  }
  return animations;
}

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
