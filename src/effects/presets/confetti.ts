import { clamp, TAU } from '../../math/numbers.js';
import { crowd, DOWN, falling, UP, type PresetDefinition } from './preset.js';
import { weather } from './weather.js';

const GRAVITY = 330;
const DRAG = 2.4;
const CANNON_RATE = 70;

export const confetti: PresetDefinition = {
  imageSize: [24, 38],
  fit(occasion) {
    const { world, given, ownShape, pictured } = occasion;
    const isMixed = Array.isArray(given.shape) || !!given.path;
    // A spell of it from a stated place is a cannon.
    const isCannon = given.duration !== undefined && given.x !== undefined;
    const aimed = occasion.aimed || isCannon;
    const cannonSpeed = clamp((world.width + world.height) * 1.2, 700, 2400);
    return {
      count: crowd(world, 2400),
      color: ['#ff4d6d', '#ff9f1c', '#ffd23f', '#2ed9a3', '#2eb8ff', '#8f6bff', '#ff70c8'],
      shape: 'paper',
      size: ownShape || given.path ? [13, 21] : [6, isMixed ? 16 : 10],
      tumble: pictured || isMixed ? 0.5 : undefined,
      rotation: [0, TAU],
      spin: pictured ? [-2, 2] : [-4, 4],
      ...falling({ gravity: GRAVITY, drag: DRAG }),
      speed: GRAVITY / DRAG,
      direction: DOWN,
      sway: ownShape || pictured ? [12, 19] : [5, 9],
      swayRate: 0.45,
      ...weather({ ...occasion, aimed }, { margin: 24 }),
      ...(aimed && {
        count: 120,
        rate: isCannon && given.count === undefined ? CANNON_RATE : undefined,
        y: '70%',
        speed: isCannon
          ? [cannonSpeed * 0.4, cannonSpeed]
          : [150, clamp(world.height * 2.2, 600, 1400)],
        direction: UP,
        spread: isCannon ? 0.7 : 1.5,
        lifetime: [2, 3.6],
        alphaCurve: [1, 1, 1, 1, 0],
      }),
    };
  },
};
