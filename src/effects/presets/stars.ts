import { depth } from '../behaviors/depth.js';
import { shootingStars } from '../behaviors/shooting-stars.js';
import { sparkles } from '../behaviors/sparkles.js';
import { crowd, falling, listed, type PresetDefinition } from './preset.js';

export const stars: PresetDefinition = {
  fit({ world, given, aimed, art }) {
    const frames = art && {
      sparkle: world.addFrame(art.sparkle),
      streak: world.addFrame(art.streak),
    };
    const ornate = given.size === undefined && frames;
    const shoots = !aimed && given.speed === undefined && given.lifetime === undefined;
    return {
      pattern: aimed ? undefined : 'random',
      keepAlive: true,
      count: aimed ? 40 : crowd(world, 480),
      color: ['#f2f5ff', '#b9caff', '#93acf7', '#7f96ee', '#f7c25e'],
      size: [1.6, 3.8],
      alpha: [0.75, 1],
      speed: aimed ? [30, 160] : [1, 5],
      direction: aimed ? undefined : Math.PI,
      lifetime: aimed ? [0.6, 1.6] : [2.5, 8],
      fade: { in: aimed ? 0 : 0.2, out: 0.3 },
      motion: falling(),
      behaviors: listed(
        depth(),
        ornate && sparkles({ share: aimed ? 0.7 : 0.06, frame: ornate.sparkle, scale: 7.5 }),
        ornate && shoots && shootingStars(ornate.streak),
      ),
    };
  },
};
