import { depth } from '../behaviors/depth.js';
import { orient } from '../behaviors/orient.js';
import { crowd, DOWN, falling, listed, type PresetDefinition } from './preset.js';
import { weather } from './weather.js';

export const rain: PresetDefinition = {
  fit(occasion) {
    const { world, given, art } = occasion;
    return {
      count: crowd(world, 900),
      color: ['#7fa8e0', '#9cc0ee', '#6793d1'],
      frame: art?.streak,
      size: art ? [26, 54] : [1.5, 3],
      alpha: [0.5, 0.9],
      speed: [420, 1000],
      direction: DOWN + 0.17,
      spread: 0.03,
      motion: falling(),
      ...weather(occasion, {
        slowest: 400,
        margin: 10,
        behaviors: listed(depth(), given.rotation === undefined && orient()),
      }),
    };
  },
};
