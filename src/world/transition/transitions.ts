import { resolveEasing, type Ease } from '../../math/easing.js';
import { checkRange } from '../../support/checks.js';
import { ALLOWANCE } from '../../support/seconds.js';
import type { Tween } from '../../support/tween.js';
import type { SlotWatcher } from '../block.js';
import { Bit, PUBLIC_COLUMNS } from '../column-table.js';
import { prepareWrite, type ColumnValues } from '../write.js';
import { Track } from './track.js';
import type { ChangingWorld, SpriteTransitionOptions, UnderWay } from './types.js';

const EVERY_COLUMN = -1;
/** The others have no values in between, and are written at once. */
const GRADUAL = /* @__PURE__ */ PUBLIC_COLUMNS.filter(
  ({ Type, bit }) => Type === Float32Array || bit === Bit.color,
);
/** Between frames where there is no display, in milliseconds. */
const TIMER_PERIOD = 16;

interface Transition {
  readonly tracks: readonly Track[];
  /** The set of their columns. */
  readonly set: number;
  readonly duration: number;
  readonly ease: Ease;
  elapsed: number;
  share: number;
  /** Whether nothing has taken any of its values over. */
  isWhole: boolean;
  resolve(isWhole: boolean): void;
  reject(error: unknown): void;
}

/** Moves a world's transitions on: by its steps, or by frames of its own while those have stopped. */
class Transitions implements UnderWay, SlotWatcher {
  readonly #world: ChangingWorld;
  readonly #list: Transition[] = [];
  #seconds = 0;
  /** When it last had a frame of its own; NaN while it asks for none. */
  #lastFrame = NaN;

  constructor(world: ChangingWorld) {
    this.#world = world;
    world.watchers.push(this);
  }

  get count(): number {
    return this.#list.length;
  }

  add(transition: Transition): void {
    this.#list.push(transition);
    if (this.#world.shownIn && Number.isNaN(this.#lastFrame)) this.#askForFrame();
  }

  step(): void {
    if (!this.#list.length || !this.#world.delta) return;
    this.#seconds = this.#world.delta;
    this.#advance();
  }

  release(set: number, from: number, to: number): void {
    for (let i = this.#list.length - 1; i >= 0; i--) {
      const transition = this.#list[i];
      let held = 0;
      for (const track of transition.tracks) {
        if (track.column.bit & set) track.release(from, to);
        if (track.held < track.count) transition.isWhole = false;
        held += track.held;
      }
      if (!held) this.#drop(transition);
    }
  }

  /** Stops one where it is. */
  cancel(transition: Transition): void {
    for (const track of transition.tracks) track.release(0, Infinity);
    transition.isWhole = false;
    this.#drop(transition);
  }

  removed(index: number): void {
    this.release(EVERY_COLUMN, index, index + 1);
  }

  #advance(): void {
    for (let i = this.#list.length - 1; i >= 0; i--) {
      const transition = this.#list[i];
      // An easing function may have ended some.
      if (!transition) continue;
      transition.elapsed += this.#seconds;
      if (transition.elapsed + ALLOWANCE >= transition.duration) this.#finish(transition);
      else this.#show(transition);
    }
    this.#world.onChange?.();
  }

  #show(transition: Transition): void {
    const { tracks } = transition;
    transition.share = transition.elapsed / transition.duration;
    try {
      transition.ease(transition);
    } catch (error) {
      transition.reject(error);
      return this.#finish(transition);
    }
    const columns = this.#world.columnsFor(transition.set);
    for (let i = 0; i < tracks.length; i++) {
      tracks[i].share[0] = transition.share;
      tracks[i].show(columns);
    }
  }

  #finish(transition: Transition): void {
    const columns = this.#world.columnsFor(transition.set);
    for (const track of transition.tracks) track.arrive(columns);
    this.#drop(transition);
  }

  #drop(transition: Transition): void {
    const place = this.#list.indexOf(transition);
    if (place >= 0) this.#list.splice(place, 1);
    transition.resolve(transition.isWhole);
  }

  #askForFrame(): void {
    this.#lastFrame = performance.now();
    if (typeof requestAnimationFrame === 'function') requestAnimationFrame(this.#onFrame);
    else setTimeout(this.#onFrame, TIMER_PERIOD);
  }

  readonly #onFrame = (): void => {
    const { host } = this.#world.shownIn!;
    const seconds = (performance.now() - this.#lastFrame) / 1000;
    if (this.#list.length) this.#askForFrame();
    else this.#lastFrame = NaN;
    if (host?.destroyed) return this.release(EVERY_COLUMN, 0, Infinity);
    if (!this.#list.length || (host?.running && !host.still)) return;
    this.#seconds = host?.still ? Infinity : seconds;
    this.#advance();
  };
}

/** Does `world.transition`. */
export function startTransition(
  world: ChangingWorld,
  first: number,
  count: number,
  values: ColumnValues,
  { duration = 0.5, easing = 'cubic-in-out' }: SpriteTransitionOptions = {},
): Tween {
  checkRange('duration', duration, 0);
  const ease = resolveEasing(easing);
  const write = prepareWrite(world, first, count, values);
  const set = write.given;
  const jumps = !duration || !count || world.shownIn?.host?.still;
  world.useColumns(set);
  const columns = world.columnsFor(set);
  const tracks = GRADUAL.filter(({ bit }) => set & bit && !jumps).map(
    (column) => new Track(column, first, count, columns),
  );
  // Writing the ends is also what takes them over from an earlier transition.
  world.commitWrite(write);
  for (const track of tracks) track.setOut(columns);
  if (!tracks.length) return Object.assign(Promise.resolve(true), { cancel(): void {} });
  const transitions = (world.spriteTransitions ??= new Transitions(world)) as Transitions;
  let transition: Transition;
  const ended = new Promise<boolean>((resolve, reject) => {
    transition = {
      tracks,
      set,
      duration,
      ease,
      elapsed: 0,
      share: 0,
      isWhole: true,
      resolve,
      reject,
    };
    transitions.add(transition);
  });
  return Object.assign(ended, { cancel: () => transitions.cancel(transition) });
}
