import { afterTest } from './harness.js';

/** The engine's waits for contexts lie between these milliseconds, and the test runner's above. */
const SHORTEST = 3000;
const LONGEST = 10_000;

/** Until the test ends, the engine's waits for contexts are this many times shorter. */
export function hurry(factor = 20): void {
  const original = window.setTimeout;
  const quick = (callback: TimerHandler, delay = 0, ...rest: unknown[]): number =>
    original(callback, delay >= SHORTEST && delay <= LONGEST ? delay / factor : delay, ...rest);
  Object.assign(window, { setTimeout: quick });
  afterTest(() => Object.assign(window, { setTimeout: original }));
}
