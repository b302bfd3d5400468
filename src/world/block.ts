import type { BlendMode } from './blend.js';
import type { Course, Motion, Run } from './run.js';

/**
 * A run of slots set aside for one owner, such as an emitter. Its sprites come and go, but no
 * one else is given the slots until it is released.
 */
export interface Block {
  readonly first: number;
  readonly count: number;
  /** How many of its sprites are alive. */
  alive: number;
  blend: BlendMode;
  /** Replaces the world's own rules for these sprites. */
  motion: Motion | undefined;
  /** The motion of the pattern that they form. */
  course: Course | undefined;
  /** Whether they are particles, which are born and age on every frame. */
  mortal: boolean;
  readonly run: Run;
  /** True once given back, which `world.clear()` does too. */
  released: boolean;
}

/** Hears of changes to a world's slots, to keep data of its own beside them. */
export interface SlotWatcher {
  /** The sprite is already gone, but its columns other than `flags` still hold its values. */
  removed(index: number): void;
  /** The world's columns were replaced. */
  resized?(): void;
}
