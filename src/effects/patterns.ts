import { TAU } from '../math/numbers.js';
import type { Pattern } from './options.js';
import type { Recipe } from './recipe.js';

/** Sets a sprite's place, and whatever else the pattern has a view on. It may use dice 0 to 4. */
export type Place = (sprite: Recipe, dice: Float64Array, index: number) => void;

const { sqrt, sin, floor, ceil, min, log } = Math;

/** Several times quicker than `** 3`. */
const cube = (value: number): number => value * value * value;

/** Puts a sprite at `sprite.x` pixels from the centre, along its angle. */
function swing(sprite: Recipe): void {
  sprite.aim();
  sprite.y = sprite.x * sprite.sin;
  sprite.x *= sprite.cos;
}

/** The width and height of a pattern that fills the world unless it has a radius. */
function boxOf({ settings, world, radius }: Recipe): number[] {
  return settings.radius === undefined ? [world.width, world.height] : [radius * 2, radius * 2];
}

/** Each pattern sizes itself up for a recipe, and returns what places its sprites. */
export const LAYOUTS: Record<Pattern, (recipe: Recipe) => Place> = {
  random(recipe) {
    const { settings, world, radius } = recipe;
    const round = settings.radius !== undefined;
    const width = settings.x === undefined ? world.width : 0;
    const height = settings.y === undefined ? world.height : 0;
    recipe.area = round ? 3 * radius * radius : width * height;
    // A great crowd would be mere noise, so it turns to dust, and a few sprites stand out of it.
    const every = ceil(recipe.count / 2500);
    const dust = 0.3 + 0.7 / every;
    return (sprite, dice, index) => {
      sprite.x = round ? radius * sqrt(dice[0]) : width * (dice[0] - 0.5);
      sprite.y = height * (dice[1] - 0.5);
      sprite.angle = dice[1] * TAU;
      if (round) swing(sprite);
      sprite.angle = dice[2] * TAU;
      sprite.speed = 6 + 24 * dice[3];
      sprite.weight = (0.4 + cube(dice[3])) * (index % every ? dust : min(sqrt(every), 4));
    };
  },

  grid(recipe) {
    const { count } = recipe;
    const [width, height] = boxOf(recipe);
    const ideal = min(ceil(sqrt((count * width) / height) || 1), count);
    let columns = ideal;
    // A nearby divisor leaves no ragged last row.
    for (let off = floor(ideal / 4); off >= 0; off--) {
      for (const near of [ideal + off, ideal - off]) if (count % near === 0) columns = near;
    }
    const rows = ceil(count / columns);
    recipe.area = width * height * 1.5;
    return (sprite, dice, index) => {
      const across = ((index % columns) + 0.5) / columns - 0.5;
      const down = (floor(index / columns) + 0.5) / rows - 0.5;
      sprite.x = across * width;
      sprite.y = down * height;
      sprite.angle = dice[0] * TAU;
      sprite.tone = 0.5 + across * 0.75 + down * 0.35;
    };
  },

  circle(recipe) {
    const { count, radius } = recipe;
    const strands = min(ceil(count / 350), 9);
    const blur = min(count / 6e6, 0.04);
    recipe.area = radius * radius;
    return (sprite, dice, index) => {
      const turn = index / count;
      const braid =
        strands > 1 ? 0.06 * (sin(TAU * (turn * 7 + (index % strands) / strands)) - 1) : 0;
      sprite.angle = turn * TAU;
      sprite.x =
        radius *
        (1 + braid + blur * log(dice[0] + 1e-4) * dice[1] * dice[2] * (dice[3] < 0.8 ? 1 : 5));
      swing(sprite);
      sprite.tone = Math.abs(turn * 2 - 1) + (dice[8] - 0.5) * 0.1;
    };
  },

  spiral(recipe) {
    const { count, radius } = recipe;
    // A few sprites must keep to the arms to show them; many can afford a haze.
    const loose = min(0.4 + count / 5e4, 1);
    recipe.area = radius * radius * 2;
    return (sprite, dice, index) => {
      // Each of the two arms is 15 threads that fan out; thread 0 is the core.
      const thread = (index >> 1) & 15;
      const out = thread ? 1.04 - sqrt(1 - dice[0]) * (1 - 0.15 * dice[0]) : 0;
      const width = thread
        ? loose * (0.7 + out) * (0.016 + 0.13 * cube(dice[4]))
        : 0.03 + 0.1 * dice[4];
      const scatter = sqrt(-log(1 - dice[1])) * width;
      sprite.angle = dice[2] * TAU;
      sprite.x = scatter * radius;
      swing(sprite);
      const { x, y } = sprite;
      const fan = loose * (thread / 8 - 1);
      sprite.angle =
        (index & 1) * Math.PI -
        6 * log(1 + out * 4) +
        fan * (0.35 + cube(fan) * fan * 2 * sqrt(out));
      sprite.x = radius * out;
      swing(sprite);
      sprite.x += x;
      sprite.y += y;
      sprite.tone = out * 1.1 + scatter + (dice[8] - 0.5) * (0.1 + out * 0.4);
      sprite.weight = 0.6 + 1.2 * cube(dice[5] * dice[5]);
      sprite.shine = dice[3] < 0.01 ? 30 : (1.15 - dice[5]) * (0.5 + out);
    };
  },

  wave(recipe) {
    const { count } = recipe;
    const [width, height] = boxOf(recipe);
    const strands = min(ceil(sqrt(count) / 4), 36);
    const length = ceil(count / strands);
    const blur = min(count / 6e7, 0.01);
    recipe.area = width * height * 0.2;
    // Two cycles a strand and a little more, so that each strand lags the last and the ribbon twists.
    recipe.phaseStep = (2 ** 32 * ((2 + 0.2 / strands) / length)) | 0;
    return (sprite, dice, index) => {
      const across = ((index % length) + 0.5) / length;
      const depth = (floor(index / length) + 0.5) / strands - 0.5;
      sprite.x = (across - 0.5) * width;
      sprite.y = height * (depth * 0.2 + blur * log(dice[0] + 1e-4) * (dice[1] - 0.5));
      sprite.angle = dice[2] * TAU;
      sprite.tone = across * 0.8 + 0.1 + depth * 0.4;
      sprite.weight = 1 + depth * 0.6;
    };
  },

  explosion(recipe) {
    const { count, radius, settings } = recipe;
    const rays = ceil(min(sqrt(count) * 2, 400));
    const plain = settings.speed !== undefined;
    recipe.area = plain ? 0 : radius * radius * 1.5;
    return (sprite, dice, index) => {
      if (plain) {
        sprite.angle = dice[0] * TAU;
        sprite.x = settings.radius === undefined ? 0 : radius * sqrt(dice[1]);
        sprite.weight = 0.5 + dice[2];
      } else {
        // The sprites of a ray share its speed, so they stay together as a streak.
        const ray = index % rays;
        const reach = 0.25 + 0.75 * sqrt((ray * ray * 0.618034) % 1);
        const lag = dice[0] * dice[0];
        sprite.angle = (ray / rays) * TAU + (dice[1] - 0.5) * dice[2] * min(count / 2e6, 0.04);
        sprite.speed = radius * reach * 0.4;
        sprite.x = radius * reach * (0.8 - 0.5 * lag);
        sprite.tone = reach * 1.5 - 0.5 - lag * 0.3;
        sprite.weight = 1.3 - lag;
      }
      swing(sprite);
    };
  },
};
