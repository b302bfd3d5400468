import { crowd, falling, STANDING, type PresetDefinition } from './preset.js';

export const fireflies: PresetDefinition = {
  imageSize: [14, 32],
  fit: ({ world, aimed }) => ({
    ...(!aimed && { ...STANDING, pattern: 'random' }),
    count: aimed ? 20 : crowd(world, 3800, 24),
    color: ['#c9e01f', '#f2ce1b', '#9ad92e'],
    shape: 'orb',
    perspective: true,
    size: [14, 42],
    alphaCurve: [0, 0.9, 1, 0.3, 0.15, 0.9, 1, 0.8, 0.2, 0.7, 1, 0],
    speed: aimed ? [30, 90] : [7, 26],
    sway: [6, 22],
    swayRate: 0.16,
    lifetime: aimed ? [2, 4] : [5, 11],
    ...falling({ gravity: -1.5, drag: aimed ? 0.7 : 0 }),
  }),
};
