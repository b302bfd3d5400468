import type { FrameAnimation } from '../assets/frame-animation.js';
import type { Shape } from '../world/shapes.js';
import type { Frame } from '../world/texture.js';
import type { EmitterOptions } from './options.js';

/** What an effect needs of an animation. */
export type Pages = Pick<FrameAnimation, 'frames' | 'duration' | 'indexAt'>;

/** An emitter's options, with its preset, its defaults and its pictures worked out for a world. */
export interface Effect extends Omit<EmitterOptions, 'shape' | 'frame' | 'emitters'> {
  /** The first shape, or the first image, from which the default size and colour follow. */
  shape?: Shape;
  frame?: Frame;
  /** The values of the `frame` column that sprites pick from, unless those two say it all. */
  frames?: readonly number[];
  /** What its sprites play: the `animation`, or the turning over of paper. */
  pages?: Pages;
  /** The nested emitters that have a trigger, and those that have a share. */
  offspring?: readonly Effect[];
  variants?: readonly Effect[];
  /** Whether it has no colour of its own, and takes that of the particle that it comes from. */
  inheritsColor?: boolean;
}
