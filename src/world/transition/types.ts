import type { Easing } from '../../math/easing.js';
import type { SlotWatcher } from '../block.js';
import type { Columns } from '../columns.js';
import type { Write } from '../write.js';

export interface SpriteTransitionOptions {
  /** Seconds; 0.5 by default. */
  duration?: number;
  /** `cubic-in-out` by default. */
  easing?: Easing;
}

/** @internal What a world needs of the scene that shows it. */
export interface Showing {
  readonly host:
    | { readonly running: boolean; readonly destroyed: boolean; readonly still?: boolean }
    | undefined;
}

/** @internal The transitions that are under way in a world. */
export interface UnderWay {
  readonly count: number;
  /** Moves them on by the world's `delta`. */
  step(): void;
  /** Leaves a set of columns of slots `from` to `to` to someone else. */
  release(set: number, from: number, to: number): void;
}

/** @internal What transitions need of a world. */
export interface ChangingWorld {
  spriteTransitions: UnderWay | undefined;
  readonly shownIn: Showing | undefined;
  readonly length: number;
  readonly delta: number;
  readonly watchers: SlotWatcher[];
  readonly onChange: (() => void) | undefined;
  useColumns(set: number): void;
  columnsFor(set: number): Columns;
  commitWrite(write: Write): void;
}
