import { crowd, falling, UP, type PresetDefinition } from './preset.js';
import { weather } from './weather.js';

export const bubbles: PresetDefinition = {
  imageSize: [18, 56],
  fit: (occasion) => ({
    count: occasion.aimed ? 24 : crowd(occasion.world, 4200, 24),
    color: ['#3dbcf2', '#66a3ff', '#a585ff', '#3dd2c4', '#f283cf'],
    shape: 'bubble',
    perspective: true,
    size: [12, 72],
    alpha: [0.75, 1],
    speed: [28, 85],
    direction: UP,
    sway: [5, 22],
    swayRate: 0.22,
    ...falling(occasion.aimed ? { gravity: -90, drag: 1.5 } : {}),
    ...weather(occasion, { margin: 38, rises: true }),
    ...(occasion.aimed && { lifetime: [1.5, 3] }),
  }),
};
