import { TAU } from '../../math/numbers.js';
import { crowd, DOWN, falling, listed, type PresetDefinition } from './preset.js';
import { weather } from './weather.js';

export const snow: PresetDefinition = {
  imageSize: [14, 34],
  fit(occasion) {
    const { world, given, ownShape } = occasion;
    const hasCrystals = ownShape && given.size === undefined;
    return {
      count: crowd(world, 900),
      // Blue enough to show on a white page.
      color: ['#c6dbf8', '#accaf3', '#93b8ed'],
      perspective: true,
      size: ownShape ? [2.8, 7] : [3.6, 12],
      alpha: [0.8, 1],
      speed: [26, 100],
      direction: DOWN - 0.14,
      spread: 0.3,
      sway: [4, 13],
      swayRate: 0.2,
      ...falling(),
      ...weather(occasion, { margin: 14 }),
      emitters: listed(
        hasCrystals && {
          share: 0.16,
          shape: 'flake',
          size: [13, 26],
          rotation: [0, TAU],
          spin: [-0.8, 0.8],
        },
      ),
    };
  },
};
