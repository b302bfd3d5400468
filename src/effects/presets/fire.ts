import { clamp } from '../../math/numbers.js';
import type { EmitterOptions } from '../options.js';
import { falling, listed, STANDING, UP, type PresetDefinition } from './preset.js';

export const fire: PresetDefinition = {
  followsBackground: true,
  imageSize: [18, 36],
  fit({ world, given, aimed, ownShape, onLight }) {
    const scale = clamp(Math.min(world.width, world.height), 120, 900) * (aimed ? 0.4 : 1);
    const embers: EmitterOptions = {
      share: 0.04,
      shape: 'streak',
      size: scale * 0.035,
      alpha: given.alpha ?? 1,
      speed: given.speed ?? [scale * 0.2, scale * 0.64],
      spread: 0.9,
      orient: true,
    };
    return {
      ...(!aimed && STANDING),
      count: aimed ? 80 : 380,
      y: '80%',
      radius: scale * 0.16,
      tilt: 0.35,
      color: ['#ffa52e', '#ff861f', '#ff6a14'],
      endColor: ['#e81e0a', '#c4140a'],
      shape: 'flame',
      // Added to an opaque light background, a flame would not show.
      blend: onLight ? 'normal' : 'add',
      size: ownShape ? [scale * 0.16, scale * 0.3] : [4, 12],
      endSize: ownShape ? [scale * 0.04, scale * 0.16] : 1,
      alpha: 0.24,
      rotation: [-0.15, 0.15],
      speed: [scale * 0.05, scale * 0.25],
      direction: UP,
      converge: given.direction === undefined ? 0.7 : undefined,
      sway: ownShape ? [scale * 0.008, scale * 0.018] : undefined,
      swayRate: 1.2,
      lifetime: [0.6, 1.3],
      alphaCurve: [0, 1, 1, 0.67, 0.33, 0],
      ...falling({ gravity: -scale * 0.75, drag: 0.6 }),
      emitters: listed(ownShape && given.size === undefined && embers),
    };
  },
};
