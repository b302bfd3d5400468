import type { Behavior } from '../behaviors/behavior.js';
import { fallThrough } from '../behaviors/fall-through.js';
import { startUpwind } from '../behaviors/start-upwind.js';
import type { Effect } from '../effect.js';
import { spanOf } from '../ranges.js';
import { listed, type Occasion } from './preset.js';

const LONGEST_LIFE = 60;

interface WeatherOptions {
  /** The least speed of falling, unless the user set one. */
  slowest: number;
  /** How far outside the world particles start and end. */
  margin: number;
  behaviors: Behavior[];
}

/** What confetti, snow and rain share: they come in over the top edge and leave by the bottom. */
export function weather(
  { world, given, aimed }: Occasion,
  { slowest, margin, behaviors }: WeatherOptions,
): Effect {
  if (aimed) {
    return {
      lifetime: [0.8, 1.8],
      fade: { in: 0, out: 0.5 },
      direction: undefined,
      speed: [40, 200],
      behaviors,
    };
  }
  const distance = world.height + margin * 2;
  const longest = Math.min(
    distance / (given.speed ? spanOf(given.speed).least : slowest),
    LONGEST_LIFE,
  );
  return {
    pattern: 'random',
    y: -margin,
    keepAlive: true,
    lifetime: longest,
    fade: { in: 0, out: 0.1 },
    behaviors: listed(
      given.lifetime === undefined && fallThrough(distance),
      given.x === undefined && startUpwind(),
      ...behaviors,
    ),
  };
}
