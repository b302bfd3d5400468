import { clamp, TAU } from '../../math/numbers.js';
import { falling, STANDING, UP, type PresetDefinition } from './preset.js';

export const smoke: PresetDefinition = {
  imageSize: [20, 44],
  fit({ world, aimed }) {
    const scale = clamp(Math.min(world.width, world.height), 120, 900) * (aimed ? 0.6 : 1);
    return {
      ...(!aimed && STANDING),
      count: aimed ? 24 : 130,
      y: '90%',
      radius: scale * 0.025,
      color: ['#8b91a1', '#a1a7b6', '#747b8d'],
      shape: 'puff',
      size: [scale * 0.06, scale * 0.1],
      endSize: [scale * 0.4, scale * 0.62],
      alpha: [0.2, 0.34],
      alphaCurve: [0.1, 1, 0.85, 0.65, 0.48, 0.33, 0.2, 0.09, 0],
      rotation: [0, TAU],
      spin: [-0.5, 0.5],
      speed: aimed ? [scale * 0.1, scale * 0.5] : [scale * 0.13, scale * 0.2],
      direction: aimed ? undefined : UP,
      spread: 0.35,
      sway: [scale * 0.01, scale * 0.025],
      swayRate: 0.2,
      lifetime: aimed ? [1, 2] : [3.5, 5.5],
      ...falling({ drag: aimed ? 2 : 0.3 }),
      gravity: { x: scale * 0.012, y: -scale * 0.05 },
    };
  },
};
