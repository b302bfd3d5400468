import { Salt, scramble } from '../chance.js';
import type { Behavior } from './behavior.js';

/** Gives each sprite one of some values of the `frame` column. */
export function pickFrame(frames: readonly number[]): Behavior {
  return {
    initialize({ count, id, seed, frame }) {
      for (let i = 0; i < count; i++)
        frame[i] = frames[scramble(id[i], seed + Salt.Frame) % frames.length];
    },
  };
}
