import { clamp } from '../../math/numbers.js';
import { rocket } from '../behaviors/rocket.js';
import { scatterGroups } from '../behaviors/scatter-groups.js';
import { shell } from '../behaviors/shell.js';
import type { EmitterOptions } from '../options.js';
import { falling, listed, type PresetDefinition } from './preset.js';

const SPARKS = 210;
const DRAG = 2;
/** Seconds. A slower rocket would seem to hang in the air. */
const LONGEST_FLIGHT = 2;

export const fireworks: PresetDefinition = {
  fit({ world: { width, height }, given, aimed, art }) {
    const reach = clamp(Math.min(width, height), 200, 900);
    const rate = SPARKS * clamp(width / height, 1, 1.9);
    const gravity = reach * 0.13;
    const flight = SPARKS / (given.rate || rate);
    const hasRockets = !aimed && flight <= LONGEST_FLIGHT;
    const unset = (name: keyof EmitterOptions): boolean => given[name] === undefined;
    return {
      count: aimed ? SPARKS : undefined,
      rate,
      groupSize: SPARKS,
      color: ['#ff4f79', '#ffb42e', '#2fd6ff', '#b47bff', '#37e39b', '#ff7a3d'],
      frame: art?.streak,
      size: art ? [reach * 0.1, reach * 0.15] : [3, 5],
      endSize: art ? [reach * 0.03, reach * 0.07] : 1,
      speed: [reach * 0.66, reach * 0.76],
      lifetime: [1.1, 2.1],
      fade: { in: 0.06, out: 0.4 },
      motion: falling({ gravity, drag: DRAG }),
      behaviors: listed(
        shell({
          sets: {
            speed: unset('speed'),
            direction: unset('direction'),
            rotation: unset('rotation'),
            size: unset('size'),
          },
          skipsFirst: hasRockets,
        }),
        !aimed && scatterGroups({ sets: { x: unset('x'), y: unset('y') }, firstLeads: hasRockets }),
        hasRockets && rocket({ flight, gravity, drag: DRAG }),
      ),
    };
  },
};
