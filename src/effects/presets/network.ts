import { crowd, falling, type PresetDefinition } from './preset.js';

export const network: PresetDefinition = {
  lasting: true,
  imageSize: [16, 28],
  fit: ({ world }) => ({
    pattern: 'random',
    count: Math.min(crowd(world, 4500, 16), 400),
    color: ['#6d8dff', '#2fb6f0', '#9a7bff'],
    size: [3, 6],
    alpha: 1,
    speed: [8, 28],
    links: 110,
    ...falling(),
    bounds: 'bounce',
  }),
};
