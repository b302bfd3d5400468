import { packColor, type Color } from '../math/color.js';
import { checkCount, checkRange, clamp } from '../math/numbers.js';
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
/** Sets one property for a share of the way. */
type Track = (share: number) => void;

/** Lets six steps of 1/60 s reach 0.1 s despite rounding. */
export const ALLOWANCE = 1e-9;

function isColor(key: string): boolean {
  return key === 'tint' || key === 'color';
}

function createTrack(node: Values, key: string, to: unknown): Track {
  const from = node[key];
  if (!isColor(key)) {
    const start = finite(`The node's ${key}`, from as number);
    return (share) => (node[key] = share === 1 ? to : start + ((to as number) - start) * share);
  }
  const start = packColor(from as Color);
  const end = packColor(to as Color);
  const bytes = new Uint8ClampedArray(4);
  return (share) => {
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
): (dt: number) => boolean {
  const moves = steps
    .flatMap((step) => (step.delay ? [{ duration: step.delay }, step] : step))
    .map(({ to = {}, duration, easing }: TweenStep<Node>) => {
      const targets = Object.entries(to);
      for (const [key, value] of targets) {
        if (isColor(key)) packColor(value as Color);
        else finite(key, value as number);
        createTrack(node as Values, key, value);
      }
      return {
        targets,
        duration: checkRange('duration', duration, 0),
        curve: resolveEasing(easing),
        tracks: undefined as Track[] | undefined,
      };
    });
  if (repeat !== Infinity) checkCount('repeat', repeat, 1e9);
  if (repeat) {
    const length = moves.reduce((sum, move) => sum + move.duration, 0);
    checkRange('The duration of a tween that repeats', length, 0.001);
  }
  // A move starts from whatever its properties hold when its turn first comes.
  const begin = (move: (typeof moves)[number]): Track[] =>
    move.targets.map(([key, value]) => createTrack(node as Values, key, value));
  const clock = { elapsed: 0 };
  let played = 0;
  return (dt) => {
    for (clock.elapsed += dt; played < moves.length * (repeat + 1); played++) {
      const backwards = yoyo && (played / moves.length) & 1;
      const index = played % moves.length;
      const move = moves[backwards ? moves.length - 1 - index : index];
      const tracks = (move.tracks ??= begin(move));
      const done = clock.elapsed + ALLOWANCE >= move.duration;
      const progress = clamp(clock.elapsed / move.duration, 0, 1);
      const share = done ? +!backwards : move.curve(backwards ? 1 - progress : progress);
      for (let i = 0; i < tracks.length; i++) tracks[i](share);
      if (!done) return false;
      clock.elapsed -= move.duration;
    }
    return true;
  };
}
