import { packColor, type Color } from '../math/color.js';
import { checkCount, checkRange } from '../support/checks.js';
import { ALLOWANCE, SHORTEST_INTERVAL } from '../support/seconds.js';
import { resolveEasing, type Ease, type Easing } from '../math/easing.js';
import { finite } from './numbers.js';

/** When, and how fast, one step of a tween moves. */
export interface StepTiming {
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

type Values = Record<string, unknown>;
type Step = StepTiming & { to?: object };

/** Seconds travel in an object, since a fraction in an argument list is boxed. */
export interface TimeStep {
  readonly dt: number;
}

/** Plays on for some seconds, and returns true once it has ended. */
export type Player = (step: TimeStep) => boolean;

/** Sets one property for a share of the way. */
type Track = (state: { share: number }) => void;

interface Move {
  duration: number;
  ease: Ease;
  /** A move starts from whatever its properties hold when its turn first comes. */
  createTracks(): Track[];
  tracks: Track[] | undefined;
}

const MAX_REPEAT = 1e9;

function trackNumber(node: Values, key: string, to: number): Track {
  const end = finite(key, to);
  const start = finite(`The node's ${key}`, node[key] as number);
  return ({ share }) => {
    // The plus tells the compiler that both arms are numbers, or it would box the second.
    const value = share === 1 ? +end : start + (end - start) * share;
    // A setter that is called by name can be inlined; any other is given a boxed number.
    if (key === 'x') node.x = value;
    else if (key === 'y') node.y = value;
    else if (key === 'rotation') node.rotation = value;
    else if (key === 'alpha') node.alpha = value;
    else node[key] = value;
  };
}

function bytesOf(color: Color): Uint8Array {
  return new Uint8Array(Uint32Array.of(packColor(color)).buffer);
}

function trackColor(node: Values, key: string, to: Color): Track {
  const start = bytesOf(node[key] as Color);
  const end = bytesOf(to);
  const mixed = new Uint8ClampedArray(start.length);
  return ({ share }) => {
    for (let i = 0; i < mixed.length; i++) mixed[i] = start[i] * (1 - share) + end[i] * share;
    node[key] = share === 1 ? to : mixed;
  };
}

/** Throws if a property, or its goal, is not a number or a colour. */
function createMove(node: Values, { to, duration, easing }: Step): Move {
  const goals = Object.entries(to ?? {});
  const createTracks = (): Track[] =>
    goals.map(([key, goal]) =>
      key === 'tint' || key === 'color'
        ? trackColor(node, key, goal)
        : trackNumber(node, key, goal),
    );
  // A trial, so that a mistake is thrown to the caller and not in some later frame.
  createTracks();
  return {
    duration: checkRange('duration', duration, 0),
    ease: resolveEasing(easing),
    createTracks,
    tracks: undefined,
  };
}

/** Checks the steps, and returns what plays them on a node. */
export function createPlayer(
  node: object,
  steps: readonly Step[],
  { repeat = 0, yoyo }: TweenOptions = {},
): Player {
  const moves = steps
    .flatMap((step) => (step.delay ? [{ duration: step.delay }, step] : step))
    .map((step) => createMove(node as Values, step));
  if (repeat !== Infinity) checkCount('repeat', repeat, MAX_REPEAT);
  if (repeat) {
    const length = moves.reduce((sum, move) => sum + move.duration, 0);
    checkRange('The duration of a tween that repeats', length, SHORTEST_INTERVAL);
  }
  const state = { elapsed: 0, share: 0 };
  let played = 0;
  return ({ dt }) => {
    state.elapsed += dt;
    while (played < moves.length * (repeat + 1)) {
      const round = Math.floor(played / moves.length);
      const backwards = yoyo && round % 2 === 1;
      const index = played % moves.length;
      const move = moves[backwards ? moves.length - 1 - index : index];
      move.tracks ??= move.createTracks();
      const done = state.elapsed + ALLOWANCE >= move.duration;
      const progress = done ? 1 : Math.max(state.elapsed / move.duration, 0);
      state.share = backwards ? 1 - progress : progress;
      if (!done) move.ease(state);
      for (let i = 0; i < move.tracks.length; i++) move.tracks[i](state);
      if (!done) return false;
      state.elapsed -= move.duration;
      played++;
    }
    return true;
  };
}
