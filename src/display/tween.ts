import { packColor, type Color } from '../math/color.js';
import { checkCount, checkRange } from '../support/checks.js';
import { resolveEasing, type Easing } from './easing.js';
import { finite } from './inherited.js';
import type { DisplayNode } from './node.js';

/** One move of a tween. With nothing to move `to`, it is a pause. */
export interface TweenStep<Node = DisplayNode> {
  /** Goals for any of the node's numbers and colours. */
  to?: {
    [
      Key in keyof Node as Key extends 'tint' | 'color'
        ? Key
        : number extends Node[Key]
          ? Key
          : never
    ]?: Node[Key];
  };
  /** Seconds. */
  duration: number;
  /** Seconds to wait first. */
  delay?: number;
  easing?: Easing;
}

export interface TweenOptions {
  /** How many more times it plays; `Infinity` for ever. */
  repeat?: number;
  /** Plays every second time backwards. */
  yoyo?: boolean;
}

/** Resolves with true when it has played to its end, and with false if it was cut short. */
export interface Tween extends Promise<boolean> {
  /** Stops it where it is. */
  cancel(): void;
}

type Values = Record<string, unknown>;
/** Seconds travel in an object, since a fraction in an argument list is boxed. */
export interface Clock {
  readonly dt: number;
}

/** Sets one property for a share of the way. */
type Track = (state: { share: number }) => void;

/** Lets six steps of 1/60 s reach 0.1 s despite rounding. */
export const ALLOWANCE = 1e-9;

/** Throws if the property, or its goal, is not a number or a colour. */
function createTrack(node: Values, key: string, to: unknown): Track {
  const from = node[key];
  if (key !== 'tint' && key !== 'color') {
    const end = finite(key, to as number);
    const start = finite(`The node's ${key}`, from as number);
    return ({ share }) => {
      const value = share === 1 ? +end : start + (end - start) * share;
      // A setter that is called by name can be inlined; any other is given a boxed number.
      if (key === 'x') node.x = value;
      else if (key === 'y') node.y = value;
      else if (key === 'rotation') node.rotation = value;
      else if (key === 'alpha') node.alpha = value;
      else node[key] = value;
    };
  }
  const start = packColor(from as Color);
  const end = packColor(to as Color);
  const bytes = new Uint8ClampedArray(4);
  return ({ share }) => {
    for (let i = 0; i < 4; i++) {
      bytes[i] = ((start >> (i * 8)) & 255) * (1 - share) + ((end >> (i * 8)) & 255) * share;
    }
    node[key] = share === 1 ? to : bytes;
  };
}

/** Checks the steps, and returns a function that plays on for some seconds: true once it ends. */
export function createPlayer<Node>(
  node: Node,
  steps: readonly TweenStep<Node>[],
  { repeat = 0, yoyo }: TweenOptions = {},
): (clock: Clock) => boolean {
  const moves = steps
    .flatMap((step) => (step.delay ? [{ duration: step.delay }, step] : step))
    .map(({ to = {}, duration, easing }: TweenStep<Node>) => {
      // A move starts from whatever its properties hold when its turn first comes.
      const begin = (): Track[] =>
        Object.entries(to).map(([key, value]) => createTrack(node as Values, key, value));
      to = { ...to };
      begin();
      return {
        begin,
        duration: checkRange('duration', duration, 0),
        ease: resolveEasing(easing),
        tracks: undefined as Track[] | undefined,
      };
    });
  if (repeat !== Infinity) checkCount('repeat', repeat, 1e9);
  if (repeat) {
    const length = moves.reduce((sum, move) => sum + move.duration, 0);
    checkRange('The duration of a tween that repeats', length, 0.001);
  }
  const state = { elapsed: 0, share: 0 };
  let played = 0;
  return ({ dt }) => {
    for (state.elapsed += dt; played < moves.length * (repeat + 1); played++) {
      const backwards = yoyo && (played / moves.length) & 1;
      const index = played % moves.length;
      const move = moves[backwards ? moves.length - 1 - index : index];
      const tracks = (move.tracks ??= move.begin());
      const done = state.elapsed + ALLOWANCE >= move.duration;
      const progress = done ? 1 : Math.max(state.elapsed / move.duration, 0);
      state.share = backwards ? 1 - progress : progress;
      if (!done) move.ease(state);
      for (let i = 0; i < tracks.length; i++) tracks[i](state);
      if (!done) return false;
      state.elapsed -= move.duration;
    }
    return true;
  };
}
