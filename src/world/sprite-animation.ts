// All that a world knows of animation. An animation brings its player, so other pages load none.
import type { SlotWatcher } from './block.js';
import type { Columns } from './columns.js';
import type { FrameTable } from './frame-table.js';
import type { Frame } from './texture.js';

/** A `FrameAnimation`, such as `atlas.animation(name)` gives, as a world sees it. Nothing else will do. */
export interface SpriteAnimation {
  readonly frames: readonly Frame[];
  readonly durations: readonly number[];
  /** @internal */
  newPlayer(world: AnimatedWorld): Player;
}

export interface PlayOptions {
  /** With false it plays once, and stays on its last frame. */
  loop?: boolean;
  /** Where in the cycle it starts, from 0 to 1. */
  phase?: number;
}

/** @internal What a player needs of a world. */
export interface AnimatedWorld {
  readonly rawColumns: Columns;
  readonly frameTable: FrameTable;
  readonly watchers: SlotWatcher[];
  readonly delta: number;
}

/** @internal Plays the animations of one world's sprites. */
export interface Player {
  /** How many sprites play one. */
  readonly count: number;
  /** Checks an animation, and makes it the one that `start` and `play` use. */
  cue(animation: SpriteAnimation, options: PlayOptions): this;
  /** Starts slots `from` to `to`. In a loop, those since the cue are spread over the cycle. */
  start(from: number, to: number): void;
  /** Starts one slot, unless it plays that already and was cued with no phase. */
  play(slot: number): void;
  stop(from: number, to: number): void;
  /** What would make another sprite play as this one does. */
  describe(slot: number): (PlayOptions & { animation: SpriteAnimation }) | undefined;
  /** Moves on by the world's `delta`. */
  step(): void;
}

/** @internal */
export function checkAnimation(animation: SpriteAnimation): SpriteAnimation {
  if (typeof animation?.newPlayer === 'function') return animation;
  throw new TypeError('animation must be a FrameAnimation, such as atlas.animation(name) gives');
}
