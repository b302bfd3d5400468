import { clamp } from '../../math/numbers.js';
import { gasClouds } from '../behaviors/gas-clouds.js';
import { starlight } from '../behaviors/starlight.js';
import { listed, type PresetDefinition } from './preset.js';

export const galaxy: PresetDefinition = {
  lasting: true,
  fit({ world, given }) {
    const radius = Math.min(world.width * 0.46, world.height * 0.76);
    const { shape = 'glow' } = given;
    const setsSize = given.size === undefined && !given.frame;
    const setsAlpha = given.alpha === undefined;
    return {
      pattern: 'spiral',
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
      behaviors: listed(
        starlight({ size: setsSize, alpha: setsAlpha }),
        setsSize && shape === 'glow' && gasClouds({ faint: setsAlpha }),
      ),
    };
  },
};
