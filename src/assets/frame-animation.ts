import { checkChoice, checkRange } from '../support/checks.js';
import { SpritePlayer } from '../world/animation/sprite-player.js';
import type { AnimatedWorld, Player } from '../world/sprite-animation.js';
import type { Frame } from '../world/texture.js';

export const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong-reverse'] as const;
/** The order of play. Ping-pong goes there and back, showing each end once. */
export type AnimationDirection = (typeof DIRECTIONS)[number];

/** Seconds that a frame shows for when its file does not say. */
export const DEFAULT_DURATION = 0.1;

export interface FrameAnimationOptions {
  /** Seconds for every frame, or for each; 0.1 by default. */
  durations?: number | readonly number[];
  direction?: AnimationDirection;
}

/** Frames and how long each shows. It holds no clock, so any number of sprites can share it. */
export class FrameAnimation {
  /** One whole cycle, in the order of play. */
  readonly frames: readonly Frame[];
  /** Seconds for each of `frames`. */
  readonly durations: readonly number[];
  /** Seconds for one cycle. */
  readonly duration: number;

  constructor(frames: readonly Frame[], options: FrameAnimationOptions = {}) {
    const { durations = DEFAULT_DURATION, direction = 'forward' } = options;
    checkChoice('direction', direction, DIRECTIONS);
    if (!frames.length) throw new RangeError('An animation needs a frame');
    let order = [...frames.keys()];
    if (direction.endsWith('reverse')) order.reverse();
    if (direction.startsWith('pingpong')) order = order.concat(order.slice(1, -1).reverse());
    this.frames = order.map((i) => frames[i]);
    this.durations = order.map((i) =>
      checkRange('A duration', typeof durations === 'number' ? durations : durations[i], 0),
    );
    this.duration = this.durations.reduce((sum, duration) => sum + duration);
  }

  /** The place in `frames` at a time. Without `loop` it stays on the last. */
  indexAt(seconds: number, loop = true): number {
    const { durations, duration } = this;
    // The nudge keeps a sum such as 0.1 + 0.2 from falling just short of a boundary.
    let left = seconds + 1e-9;
    if (loop) left -= Math.floor(left / duration) * duration;
    let index = 0;
    while (index < durations.length - 1 && left >= durations[index]) {
      left -= durations[index];
      index++;
    }
    return index;
  }

  /** @internal */
  newPlayer(world: AnimatedWorld): Player {
    return new SpritePlayer(world);
  }

  /** The frame at a time. */
  frameAt(seconds: number, loop = true): Frame {
    return this.frames[this.indexAt(seconds, loop)];
  }
}
