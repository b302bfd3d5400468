import type { EmitterOptions } from '../options.js';
import { crowd, falling, listed, STANDING, type PresetDefinition } from './preset.js';

/** This many shooting stars are among the stars at a time, which makes one every few seconds. */
const SHOOTING = 0.8;
const SPARKLING_SHARE = 0.06;

export const stars: PresetDefinition = {
  imageSize: [10, 28],
  fit({ world, given, aimed, ownShape }) {
    const count = aimed ? 40 : crowd(world, 480);
    const ornate = ownShape && given.size === undefined;
    const shoots = !aimed && given.speed === undefined && given.lifetime === undefined;
    const place: EmitterOptions = aimed
      ? { speed: [30, 160], lifetime: [0.6, 1.6], alphaCurve: [1, 1, 1, 0] }
      : {
          ...STANDING,
          pattern: 'random',
          speed: [1, 5],
          direction: Math.PI,
          lifetime: [2.5, 8],
          alphaCurve: [0, 0.5, 1, 1, 1, 1, 1, 1, 0.67, 0.33, 0],
        };
    return {
      count,
      color: ['#f2f5ff', '#b9caff', '#93acf7', '#7f96ee', '#f7c25e'],
      perspective: true,
      size: [1.6, 3.8],
      alpha: [0.75, 1],
      ...place,
      ...falling(),
      emitters: listed<EmitterOptions>(
        ornate && { share: aimed ? 0.7 : SPARKLING_SHARE, shape: 'sparkle', size: [12, 28.5] },
        ornate &&
          shoots && {
            share: Math.min(SPARKLING_SHARE, SHOOTING / (given.count || count)),
            shape: 'streak',
            size: 110,
            lifetime: 0.9,
            speed: 520,
            direction: [2.5, 2.9],
            orient: true,
          },
      ),
    };
  },
};
