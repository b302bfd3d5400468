import { crowd, DOWN, falling, type PresetDefinition } from './preset.js';
import { weather } from './weather.js';

export const rain: PresetDefinition = {
  imageSize: [16, 34],
  fit(occasion) {
    const { world, given, ownShape, pictured } = occasion;
    return {
      count: crowd(world, 900),
      color: ['#7fa8e0', '#9cc0ee', '#6793d1'],
      shape: 'streak',
      perspective: true,
      size: ownShape ? [26, 54] : [1.5, 3],
      alpha: [0.5, 0.9],
      speed: [420, 1000],
      direction: DOWN + 0.17,
      spread: 0.03,
      orient: given.rotation === undefined && !pictured,
      ...falling(),
      ...weather(occasion, { margin: 10 }),
    };
  },
};
