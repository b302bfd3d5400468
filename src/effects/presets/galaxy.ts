import { clamp } from '../../math/numbers.js';
import type { PresetDefinition } from './preset.js';

/** Images would hide its arms in the numbers that suit stars. */
const PICTURED_SHARE = 0.15;

export const galaxy: PresetDefinition = {
  lasting: true,
  imageSize: [6, 22],
  fit({ world, given, pictured }) {
    const radius = Math.min(world.width * 0.46, world.height * 0.76);
    const stars = clamp(radius * radius * 0.16, 6000, 40000);
    const isRearranged = (given.pattern ?? 'galaxy') !== 'galaxy';
    return {
      pattern: 'galaxy',
      count: Math.round(pictured ? stars * PICTURED_SHARE : stars),
      radius,
      tilt: 0.58,
      shape: 'glow',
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
      starlight: isRearranged || undefined,
    };
  },
};
