import { clamp, TAU } from '../../math/numbers.js';
import { sway } from '../behaviors/sway.js';
import { crowd, DOWN, falling, UP, type PresetDefinition } from './preset.js';
import { weather } from './weather.js';

const GRAVITY = 330;
const DRAG = 2.4;

export const confetti: PresetDefinition = {
  fit(occasion) {
    const { world, aimed, art } = occasion;
    const terminalSpeed = GRAVITY / DRAG;
    return {
      count: crowd(world, 2400),
      color: ['#ff4d6d', '#ff9f1c', '#ffd23f', '#2ed9a3', '#2eb8ff', '#8f6bff', '#ff70c8'],
      size: art ? [13, 21] : [6, 10],
      shape: 'square',
      tumble: art?.paper,
      rotation: [0, TAU],
      spin: [-4, 4],
      motion: falling({ gravity: GRAVITY, drag: DRAG }),
      speed: terminalSpeed,
      direction: DOWN,
      ...weather(occasion, {
        slowest: terminalSpeed,
        margin: 24,
        behaviors: [sway({ reach: 0.9, pace: 0.45 })],
      }),
      ...(aimed && {
        count: 120,
        y: '70%',
        speed: [150, clamp(world.height * 2.2, 600, 1400)],
        direction: UP,
        spread: 1.5,
        lifetime: [2, 3.6],
        fade: { in: 0, out: 0.25 },
      }),
    };
  },
};
