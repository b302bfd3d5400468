import { clamp } from '../../math/numbers.js';
import { pixelsOf } from '../measures.js';
import type { EmitterOptions } from '../options.js';
import { falling, UP, type Occasion, type PresetDefinition } from './preset.js';

const SPARKS = 210;
const DRAG = 2;
const PALETTE = ['#ff4f79', '#ffb42e', '#2fd6ff', '#b47bff', '#37e39b', '#ff7a3d'];
/** Of a stated `max`, this share is for rockets. */
const ROCKET_SHARE = 0.02;
const MOST_ROCKETS = 100;

const reachOf = ({ world }: Occasion): number =>
  clamp(Math.min(world.width, world.height), 200, 900);

function sparks(occasion: Occasion): EmitterOptions {
  const { given, ownShape, pictured } = occasion;
  const sparkSize: EmitterOptions['size'] = given.path ? [9, 15] : [3, 5];
  const reach = reachOf(occasion);
  return {
    count: pictured ? 36 : SPARKS,
    shell: true,
    ...(pictured && { size: [24, 36] }),
    ...(!pictured && {
      shape: given.path ? undefined : 'streak',
      size: ownShape ? [reach * 0.1, reach * 0.15] : sparkSize,
      endSize: ownShape ? [reach * 0.03, reach * 0.07] : 1,
    }),
    speed: [reach * 0.66, reach * 0.76],
    lifetime: [1.1, 2.1],
    alphaCurve: [0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.83, 0.67, 0.5, 0.33, 0.17, 0],
    ...falling({ gravity: reach * 0.13, drag: DRAG }),
  };
}

/** `rate` counts sparks, `x` and `y` are where shells burst, and the rest is the look of sparks. */
export const fireworks: PresetDefinition = {
  carries: true,
  fit(occasion) {
    const { world, given, aimed, ownShape, pictured } = occasion;
    const { width, height } = world;
    const usualRate = SPARKS * clamp(width / height, 1, 1.9);
    const palette = pictured ? undefined : PALETTE;
    if (aimed) {
      const rate = given.trigger === 'pointer' ? usualRate : undefined;
      return { ...sparks(occasion), rate, color: palette, ...given };
    }
    const {
      rate = usualRate,
      count,
      max,
      x,
      y,
      color,
      seed,
      trigger,
      delay,
      duration,
      prewarm,
      for: from,
      ...look
    } = given;
    const reach = reachOf(occasion);
    const gravity = reach * 0.13;
    const flight = clamp(SPARKS / rate, 0.5, 1.2);
    const carry = -Math.expm1(-DRAG * flight) / DRAG;
    const fall = (gravity * (flight - carry)) / DRAG;
    const speedToReach = (top: number): number => Math.max(0, height - top + fall) / carry;
    const rockets = max === undefined ? MOST_ROCKETS : Math.ceil(max * ROCKET_SHARE);
    const startsUnderWay = prewarm ?? (!delay && duration === undefined && !trigger);
    const opens = rate ? !startsUnderWay : !!count;
    const burstY = y === undefined ? undefined : pixelsOf(y, height);
    return {
      pattern: 'random',
      rate: rate / SPARKS,
      count: opens ? 1 : undefined,
      prewarm: startsUnderWay && rate > 0,
      max: rockets,
      x: x ?? '50%',
      y: '100%',
      radius: x === undefined && !from ? width * 0.42 : 0,
      tilt: 0,
      direction: UP,
      speed:
        burstY === undefined
          ? [speedToReach(height * 0.55), speedToReach(height * 0.25)]
          : speedToReach(burstY),
      lifetime: flight,
      color: color ?? PALETTE,
      colorCurve: given.colorCurve,
      shape: pictured ? 'streak' : (given.shape ?? 'streak'),
      size: (pictured ? undefined : given.size) ?? (ownShape || pictured ? reach * 0.11 : 4),
      orient: true,
      ...falling({ gravity, drag: DRAG }),
      seed,
      trigger,
      delay,
      duration,
      for: from,
      emitters: [
        {
          ...sparks(occasion),
          trigger: 'death',
          ...(!rate && count && { count }),
          ...(pictured && { color }),
          ...(max !== undefined && { max: max - rockets }),
          ...look,
        },
      ],
    };
  },
};
