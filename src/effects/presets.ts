import { clamp, TAU } from '../math/numbers.js';
import type { Motion } from '../world/motion.js';
import { GLOW } from '../world/shapes.js';
import type { World } from '../world/world.js';
import type { Art } from './art.js';
import type { EmitterOptions, Preset } from './options.js';
import type { Effect, Particle } from './particle.js';
import { spanOf } from './recipe.js';

/** What a preset is made for. */
export interface Occasion {
  world: World;
  /** What the user set, which `refine` and `tune` must leave alone. */
  given: EmitterOptions;
  /** Whether the particles come from one point, in a burst or a trail. */
  aimed: boolean;
  /** Missing if the user chose a shape or an image. */
  art: Art | undefined;
  /** Whether the canvas has a light background of its own. */
  onLight: boolean;
}

const DOWN = Math.PI / 2;

function falling(gravity: number, drag: number): Motion {
  return { gravity: { x: 0, y: gravity }, drag, bounds: 'none' };
}

/** One particle for every so many square pixels, within the budget of high quality. */
function crowd({ width, height }: World, room: number): number {
  return Math.round(clamp((width * height) / room, 60, 1500));
}

/** Particles that come in over the top edge, and live until they have left by the bottom. */
function weather({ world, given, aimed }: Occasion, slowest: number, margin: number): Effect {
  if (aimed)
    return { lifetime: [0.8, 1.8], fade: [0, 0.5], direction: undefined, speed: [40, 200] };
  const way = world.height + margin * 2;
  const longest = Math.min(way / (given.speed ? spanOf(given.speed)[0] : slowest), 60);
  return {
    pattern: 'random',
    y: -margin,
    sustained: true,
    lifetime: longest,
    fade: [0, 0.1],
    refine(particle) {
      if (given.lifetime === undefined && particle.vy > 0)
        particle.lifetime = Math.min(way / particle.vy, longest);
      if (given.x !== undefined) return;
      // Starts upwind as well, or the wind would leave a corner bare.
      const drift = particle.vx * particle.lifetime;
      particle.x = particle.x * (1 + Math.abs(drift) / world.width) - drift / 2;
    },
  };
}

/** The spark of a shell: on a sphere, seen from the side. */
function spark(particle: Particle, given: EmitterOptions): void {
  const { dice } = particle;
  const member = particle.member + particle.group;
  const inner = member % 3 === 0;
  const depth = (member * 0.7548777) % 1;
  const speed =
    given.speed === undefined
      ? particle.speed * Math.sqrt(1 - depth * depth) * (inner ? 0.5 : 1)
      : particle.speed;
  const angle = given.direction === undefined ? member * 2.399963 : particle.angle;
  particle.roll(~particle.group);
  const scale = given.speed === undefined ? 0.7 + dice[2] * 0.45 : 1;
  particle.vx = speed * scale * Math.cos(angle);
  particle.vy = speed * scale * Math.sin(angle);
  particle.tone = (particle.group * 0.381966 + (inner ? 0.17 + dice[3] * 0.3 : 0)) % 1;
  if (given.rotation === undefined) particle.rotation = angle;
  if (given.size === undefined) particle.size *= (0.25 + (0.75 * speed) / particle.speed) * scale;
}

/** Their colours are chosen to show on dark and light pages alike. */
export const EFFECTS: Record<Preset, (occasion: Occasion) => Effect> = {
  confetti: (occasion) => ({
    count: crowd(occasion.world, 2400),
    color: ['#ff4d6d', '#ff9f1c', '#ffd23f', '#2ed9a3', '#2eb8ff', '#8f6bff', '#ff70c8'],
    size: occasion.art ? [13, 21] : [6, 10],
    shape: 'square',
    tumble: occasion.art?.paper,
    rotation: [0, TAU],
    spin: [-4, 4],
    sway: [0.9, 0.45],
    motion: falling(330, 2.4),
    speed: 330 / 2.4,
    direction: DOWN,
    ...weather(occasion, 330 / 2.4, 24),
    ...(occasion.aimed && {
      count: 120,
      y: '70%',
      speed: [150, clamp(occasion.world.height * 2.2, 600, 1400)],
      direction: -DOWN,
      spread: 1.5,
      lifetime: [2, 3.6],
      fade: [0, 0.25],
    }),
  }),

  snow: (occasion) => ({
    count: crowd(occasion.world, 900),
    color: ['#fff', '#edf4ff', '#d8e7fd'],
    deep: true,
    frame: occasion.art?.flake,
    size: [3.6, 12],
    alpha: [0.8, 1],
    speed: [26, 100],
    direction: DOWN - 0.14,
    spread: 0.3,
    sway: [1.1, 0.2],
    motion: falling(0, 0),
    ...weather(occasion, 25, 12),
  }),

  rain(occasion) {
    const { given, art, world } = occasion;
    const base = weather(occasion, 400, 10);
    return {
      count: crowd(world, 900),
      color: ['#7fa8e0', '#9cc0ee', '#6793d1'],
      deep: true,
      frame: art?.streak,
      size: art ? [26, 54] : [1.5, 3],
      alpha: [0.5, 0.9],
      speed: [420, 1000],
      direction: DOWN + 0.17,
      spread: 0.03,
      motion: falling(0, 0),
      ...base,
      refine(particle, dice) {
        base.refine?.(particle, dice);
        if (given.rotation === undefined) particle.rotation = particle.angle;
      },
    };
  },

  stars({ world, given, aimed, art }) {
    const sparkle = art ? world.addFrame(art.sparkle) : 0;
    const streak = art ? world.addFrame(art.streak) : 0;
    return {
      pattern: aimed ? undefined : 'random',
      sustained: true,
      count: aimed ? 40 : crowd(world, 480),
      color: ['#f2f5ff', '#b9caff', '#93acf7', '#7f96ee', '#f7c25e'],
      deep: true,
      size: [1.6, 3.8],
      alpha: [0.75, 1],
      speed: aimed ? [30, 160] : [1, 5],
      direction: aimed ? undefined : Math.PI,
      lifetime: aimed ? [0.6, 1.6] : [2.5, 8],
      fade: [aimed ? 0 : 0.2, 0.3],
      motion: falling(0, 0),
      refine(particle, dice) {
        if (!art || given.size !== undefined || dice[3] > (aimed ? 0.7 : 0.06)) return;
        particle.look = sparkle;
        particle.size *= 7.5;
        if (
          aimed ||
          dice[3] * particle.count > 0.8 ||
          (given.speed ?? given.lifetime) !== undefined
        )
          return;
        // A shooting star, every few seconds.
        particle.look = streak;
        particle.size = 110;
        particle.lifetime = 0.9;
        particle.rotation = 2.5 + dice[4] * 0.4;
        particle.vx = 520 * Math.cos(particle.rotation);
        particle.vy = 520 * Math.sin(particle.rotation);
      },
    };
  },

  fireworks({ world, given, aimed, art }) {
    const { width, height } = world;
    const reach = clamp(Math.min(width, height), 200, 900);
    const volley = 210;
    const rate = volley * clamp(width / height, 1, 1.9);
    const [gravity, drag] = [reach * 0.13, 2];
    const flight = volley / (given.rate || rate);
    const carry = -Math.expm1(-drag * flight) / drag;
    const hang = (particle: Particle): void => {
      if (given.x === undefined)
        particle.x =
          width * (((particle.group * 0.618034 + particle.dice[0] * 0.2 + 0.4) % 1) - 0.5) * 0.76;
      if (given.y === undefined) particle.y = height * (particle.dice[1] * 0.3 - 0.25);
    };
    return {
      count: aimed ? volley : undefined,
      rate,
      volley,
      color: ['#ff4f79', '#ffb42e', '#2fd6ff', '#b47bff', '#37e39b', '#ff7a3d'],
      frame: art?.streak,
      size: art ? [reach * 0.1, reach * 0.15] : [3, 5],
      endSize: art ? [reach * 0.03, reach * 0.07] : 1,
      speed: [reach * 0.66, reach * 0.76],
      lifetime: [1.1, 2.1],
      fade: [0.06, 0.4],
      motion: falling(gravity, drag),
      refine(particle) {
        if (aimed || particle.member || flight > 2) {
          spark(particle, given);
          if (!aimed) hang(particle);
          return;
        }
        // One of each volley is the rocket that climbs to where the next will burst.
        particle.roll(~++particle.group);
        hang(particle);
        const climb = height - particle.centerY - particle.y;
        particle.y += climb;
        particle.vx = 0;
        particle.vy = -(climb + (gravity * (flight - carry)) / drag) / carry;
        particle.rotation = -DOWN;
        particle.lifetime = flight;
        particle.tone = (particle.group-- * 0.381966) % 1;
      },
    };
  },

  fire({ world, given, aimed, art, onLight }) {
    const scale = clamp(Math.min(world.width, world.height), 120, 900) * (aimed ? 0.4 : 1);
    const ember = art ? world.addFrame(art.streak) : 0;
    const plain = art && given.size === undefined;
    return {
      sustained: true,
      count: aimed ? 80 : 380,
      y: '80%',
      radius: scale * 0.16,
      color: ['#ffa52e', '#ff861f', '#ff6a14'],
      endColor: ['#e81e0a', '#c4140a'],
      frame: art?.flame,
      blend: onLight ? 'normal' : 'add',
      size: art ? [scale * 0.16, scale * 0.3] : [4, 12],
      endSize: art ? [scale * 0.04, scale * 0.16] : 1,
      alpha: 0.24,
      rotation: [-0.15, 0.15],
      speed: [scale * 0.05, scale * 0.25],
      direction: -DOWN,
      lifetime: [0.6, 1.3],
      fade: [0.2, 0.6],
      sway: [0.08, 1.2],
      motion: falling(-scale * 0.75, 0.6),
      refine(particle, dice) {
        particle.y *= 0.35;
        if (given.direction === undefined) particle.vx -= particle.x * 0.7;
        if (!plain || dice[3] > 0.04) return;
        // An ember.
        particle.look = ember;
        particle.size = scale * 0.035;
        particle.alpha = given.alpha === undefined ? 1 : particle.alpha;
        particle.vx += scale * (dice[4] - 0.5) * 0.45;
        particle.vy *= 2.5;
        particle.rotation = Math.atan2(particle.vy - scale * 0.4, particle.vx);
      },
    };
  },

  galaxy({ world, given }) {
    const radius = Math.min(world.width * 0.46, world.height * 0.76);
    return {
      pattern: 'spiral',
      count: Math.round(clamp(radius * radius * 0.16, 6000, 40000)),
      radius,
      tilt: 0.58,
      shape: 'glow',
      color: [
        '#ffe9c2',
        '#ffc98a',
        '#ff9fa8',
        '#d98cf0',
        '#a08cff',
        '#6f9bff',
        '#58b8ff',
        '#7fd4ff',
      ],
      tune(sprite, index) {
        const { dice } = sprite;
        sprite.y *= 0.58;
        // The first few are clouds of gas, which lie beneath the stars.
        const gas =
          index < 700 &&
          index * 8 < sprite.count &&
          sprite.frame === GLOW &&
          given.size === undefined;
        if (given.size === undefined && !given.frame)
          sprite.size = gas ? sprite.radius * (0.1 + dice[5] * 0.24) : 1.7 + 5 * dice[5] ** 24;
        if (given.alpha === undefined) sprite.alpha = gas ? 0.04 : 0.4 + 0.6 * dice[5];
      },
    };
  },
};
