import type { FrameAnimation } from '../assets/frame-animation.js';
import type { Motion } from '../world/run.js';
import type { Behavior } from './behaviors/behavior.js';
import type { EmitterOptions } from './options.js';

/** What an effect needs of an animation. */
export type Pages = Pick<FrameAnimation, 'frames' | 'duration' | 'indexAt'>;

/** All that describes an emitter: its public options, and those that only presets set. */
export interface Effect extends EmitterOptions {
  /** Scales the height of the pattern, as if it were seen from the side. */
  tilt?: number;
  /** Applied to each sprite in this order, after the pattern and the options. */
  behaviors?: readonly Behavior[];
  /** With no `rate`, `count` particles are kept alive, from the first frame on. */
  keepAlive?: boolean;
  /** A `rate` emits in groups of this many. */
  groupSize?: number;
  /** The shares of its life over which a particle fades in and out. */
  fade?: { in: number; out: number };
  /** Gravity, drag and bounds, in place of the world's. */
  motion?: Motion;
  /** An animation that particles play from any point, unless there is an `animation`. */
  tumble?: Pages;
}
