import { clamp } from '../../math/numbers.js';
import { starsAndGas } from '../patterns/galaxy.js';
import type { PresetDefinition } from './preset.js';

export const galaxy: PresetDefinition = {
  lasting: true,
  fit({ world, given }) {
    const radius = Math.min(world.width * 0.46, world.height * 0.76);
    const { shape = 'glow' } = given;
    const isRearranged = (given.pattern ?? 'galaxy') !== 'galaxy';
    return {
      pattern: 'galaxy',
      count: Math.round(clamp(radius * radius * 0.16, 6000, 40000)),
      radius,
      tilt: 0.58,
      shape,
      color: [
        '#ffe9c2',
        '#ffc98a',
        '#ff9fa8',
        '#d98cf0',
        '#a08cff',
        '#6f9bff',
        '#58b8ff',
        '#7fd4ff',
      ],
      // In another pattern its sprites are stars all the same.
      ...(isRearranged && { behaviors: starsAndGas({ ...given, shape: String(shape) }) }),
    };
  },
};
