import { depth } from '../behaviors/depth.js';
import { sway } from '../behaviors/sway.js';
import { crowd, DOWN, falling, type PresetDefinition } from './preset.js';
import { weather } from './weather.js';

export const snow: PresetDefinition = {
  fit: (occasion) => ({
    count: crowd(occasion.world, 900),
    color: ['#fff', '#edf4ff', '#d8e7fd'],
    frame: occasion.art?.flake,
    size: [3.6, 12],
    alpha: [0.8, 1],
    speed: [26, 100],
    direction: DOWN - 0.14,
    spread: 0.3,
    motion: falling(),
    ...weather(occasion, {
      slowest: 25,
      margin: 12,
      behaviors: [depth(), sway({ reach: 1.1, pace: 0.2 })],
    }),
  }),
};
