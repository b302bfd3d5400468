import { clamp } from '../../math/numbers.js';
import { converge } from '../behaviors/converge.js';
import { embers } from '../behaviors/embers.js';
import { sway } from '../behaviors/sway.js';
import { falling, listed, UP, type PresetDefinition } from './preset.js';

export const fire: PresetDefinition = {
  followsBackground: true,
  fit({ world, given, aimed, art, onLight }) {
    const scale = clamp(Math.min(world.width, world.height), 120, 900) * (aimed ? 0.4 : 1);
    const ember = art && world.addFrame(art.streak);
    const hasEmbers = ember !== undefined && given.size === undefined;
    return {
      keepAlive: true,
      count: aimed ? 80 : 380,
      y: '80%',
      radius: scale * 0.16,
      tilt: 0.35,
      color: ['#ffa52e', '#ff861f', '#ff6a14'],
      endColor: ['#e81e0a', '#c4140a'],
      frame: art?.flame,
      // Added to an opaque light background, a flame would not show.
      blend: onLight ? 'normal' : 'add',
      size: art ? [scale * 0.16, scale * 0.3] : [4, 12],
      endSize: art ? [scale * 0.04, scale * 0.16] : 1,
      alpha: 0.24,
      rotation: [-0.15, 0.15],
      speed: [scale * 0.05, scale * 0.25],
      direction: UP,
      lifetime: [0.6, 1.3],
      fade: { in: 0.2, out: 0.6 },
      motion: falling({ gravity: -scale * 0.75, drag: 0.6 }),
      behaviors: listed(
        given.direction === undefined && converge(0.7),
        hasEmbers && embers({ frame: ember, scale, opaque: given.alpha === undefined }),
        sway({ reach: 0.08, pace: 1.2 }),
      ),
    };
  },
};
