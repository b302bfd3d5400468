import { crowd, falling, STANDING, type PresetDefinition } from './preset.js';

export const sparkles: PresetDefinition = {
  imageSize: [14, 36],
  fit: ({ world, given, aimed }) => ({
    ...(!aimed && { ...STANDING, pattern: 'random' }),
    count: aimed || given.for ? 26 : crowd(world, 3200, 24),
    color: ['#ffc43d', '#ffb020', '#ffd978', '#ff9ecb', '#8ecbff'],
    shape: 'sparkle',
    perspective: true,
    size: [13, 44],
    sizeCurve: [0, 0.7, 1, 0.8, 0.45, 0.2, 0],
    spin: [-0.7, 0.7],
    speed: aimed ? [60, 240] : [2, 12],
    lifetime: aimed ? [0.6, 1.3] : [1, 2.4],
    ...falling(aimed ? { gravity: 70, drag: 2.5 } : {}),
  }),
};
