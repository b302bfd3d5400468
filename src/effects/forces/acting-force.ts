import { QUALITY } from '../../quality/levels.js';
import type { Scene } from '../../scene/scene.js';
import type { Block } from '../../world/block.js';
import { OWNS } from '../keys.js';
import { regionOf } from '../region.js';
import type { ForceDefinition } from './definition.js';
import { noise } from './noise.js';
import type { ForceOptions } from './options.js';
import { point } from './point.js';
import { DEFAULT_SCALE } from './types.js';
import { vortex } from './vortex.js';
import { wind } from './wind.js';

const BUILT_IN = { noise, wind, vortex, point };
const DEFAULT_STRENGTH = 100;
/** Stands for the sides of a world that has no size. */
const NOMINAL_SIDE = 1000;
/** A force with a smaller radius does nothing, and would divide by it. */
const LEAST_RADIUS = 0.001;

/** A force, as its scene runs it. */
export class ActingForce {
  definition!: ForceDefinition;
  readonly settings = {
    strength: 0,
    x: 0,
    y: 0,
    radius: Infinity,
    scale: DEFAULT_SCALE,
    direction: 0,
    worldWidth: 0,
    worldHeight: 0,
    time: 0,
    dt: 0,
    detail: 1,
  };
  options: ForceOptions = {};
  #optionsChanged = true;

  configure(options: ForceOptions): void {
    const { type = 'noise' } = options;
    if (!this.definition || options.type !== this.options.type) {
      this.definition = typeof type === 'string' ? BUILT_IN[type]() : type;
    }
    this.options = options;
    this.#optionsChanged = true;
  }

  /** Brings the settings in line with the scene, but for `time` and `dt`. */
  fit({ world, runtime }: Scene): void {
    const { settings } = this;
    const width = world.width || NOMINAL_SIDE;
    const height = world.height || NOMINAL_SIDE;
    const resized = width !== settings.worldWidth || height !== settings.worldHeight;
    settings.detail = QUALITY[runtime.quality].forceDetail;
    if (!this.#optionsChanged && !resized) return;
    const { strength, x, y, radius, scale, direction } = this.options;
    const region = regionOf({ x, y, radius }, { width, height }, 0);
    this.#optionsChanged = false;
    settings.worldWidth = width;
    settings.worldHeight = height;
    settings.strength = strength ?? this.definition.strength ?? DEFAULT_STRENGTH;
    settings.x = region.centerX;
    settings.y = region.centerY;
    settings.radius = radius === undefined ? Infinity : region.radius;
    settings.scale = scale ?? DEFAULT_SCALE;
    settings.direction = direction ?? 0;
  }

  /** `block` is missing for the sprites that belong to none. */
  actsOn(block: Block | undefined): boolean {
    const { emitter } = this.options;
    if (this.settings.radius < LEAST_RADIUS) return false;
    return !emitter || (!!block && emitter[OWNS](block));
  }
}
