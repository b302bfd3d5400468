import { QUALITY } from '../../quality/levels.js';
import type { ScenePart } from '../../scene/part.js';
import type { Scene } from '../../scene/scene.js';
import { checkChoice, checkRange } from '../../support/checks.js';
import type { Block } from '../../world/block.js';
import type { Emitter } from '../emitter.js';
import type { Length } from '../options.js';
import { regionOf } from '../region.js';
import type { ForceDefinition } from './definition.js';
import { forcesOf, type ForceSet } from './force-set.js';
import { noise } from './noise.js';
import { point } from './point.js';
import { FORCE_TYPES, MAX_STRENGTH, MIN_SCALE } from './types.js';
import { vortex } from './vortex.js';
import { wind } from './wind.js';

export interface ForceOptions {
  /** `noise` by default; or a force of your own. */
  type?: (typeof FORCE_TYPES)[number] | ForceDefinition;
  /** Pixels a second, or for `point` pixels a second squared. A negative one reverses the force. */
  strength?: number;
  /** Its centre; the world's by default. */
  x?: Length;
  y?: Length;
  /** Where it has faded to nothing; a percentage is of the world's shorter side. */
  radius?: Length;
  /** About how wide an eddy of `noise` is, in pixels; 200 by default. */
  scale?: number;
  /** Where `wind` blows, in radians clockwise from the right. */
  direction?: number;
  /** It then acts on this emitter's sprites alone. */
  emitter?: Emitter;
}

const BUILT_IN = { noise, wind, vortex, point };
const DEFAULT_STRENGTH = 100;
const DEFAULT_SCALE = 200;
/** Stands for the sides of a world that has no size. */
const NOMINAL_SIDE = 1000;
/** A force with a smaller radius does nothing, and would divide by it. */
const LEAST_RADIUS = 0.001;
const UNLIMITED = 1e9;

function checkLength(name: string, length: Length | undefined, min: number): void {
  const isShare = typeof length === 'string' && length.endsWith('%');
  checkRange(name, isShare ? Number(length.slice(0, -1)) : ((length ?? 0) as number), min);
}

function checkOptions({
  type,
  strength,
  x,
  y,
  radius,
  scale,
  direction,
  emitter,
}: ForceOptions): void {
  if (typeof type !== 'object' || !type) checkChoice('type', type ?? 'noise', FORCE_TYPES);
  else if (!type.carry && !type.accelerate) {
    throw new TypeError('A force of your own needs a carry or an accelerate function');
  }
  checkRange('strength', strength ?? 0, -MAX_STRENGTH, MAX_STRENGTH);
  checkLength('x', x, -UNLIMITED);
  checkLength('y', y, -UNLIMITED);
  checkLength('radius', radius, 0);
  checkRange('scale', scale ?? DEFAULT_SCALE, MIN_SCALE);
  checkRange('direction', direction ?? 0, -UNLIMITED);
  if (emitter && !emitter.owns) throw new TypeError(`emitter must be an Emitter, not ${emitter}`);
}

/** Blows, swirls or pulls the sprites of a scene, or of one emitter: give it to `scene.add`. */
export class Force implements ScenePart {
  /** @internal */
  definition!: ForceDefinition;
  /** @internal */
  readonly settings = {
    strength: 0,
    x: 0,
    y: 0,
    radius: Infinity,
    scale: DEFAULT_SCALE,
    direction: 0,
    width: 0,
    height: 0,
    time: 0,
    dt: 0,
    detail: 1,
  };
  #options: ForceOptions = {};
  #forces: ForceSet | undefined;
  #optionsChanged = true;

  constructor(options: ForceOptions = {}) {
    this.set(options);
  }

  /** The options that were set. */
  get options(): Readonly<ForceOptions> {
    return this.#options;
  }

  /** Changes some options; `undefined` restores a default. If it throws, nothing has changed. */
  set(changes: ForceOptions): void {
    const before = this.#options;
    const options = { ...before, ...changes };
    checkOptions(options);
    const type = options.type ?? 'noise';
    const changesType = !this.definition || options.type !== before.type;
    if (changesType) this.definition = typeof type === 'string' ? BUILT_IN[type]() : type;
    if (changesType || options.emitter !== before.emitter || options.radius === 0) {
      this.#forces?.stopFlow();
    }
    this.#options = options;
    this.#optionsChanged = true;
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    if (this.#forces) throw new Error('This force is in another scene; remove it from there first');
    const forces = forcesOf(scene);
    forces.add(this);
    this.#forces = forces;
    this.reset();
  }

  /** @internal The first of a scene's forces runs them all. */
  update(dt: number): void {
    if (dt && this.#forces!.forces[0] === this) this.#forces!.step(dt);
  }

  /** @internal */
  isIdle(): boolean {
    return !this.#forces!.scene.world.count;
  }

  /** @internal */
  reset(): void {
    this.settings.time = 0;
  }

  /** @internal */
  detach(): void {
    this.#forces?.remove(this);
    this.#forces = undefined;
  }

  /** @internal */
  fit({ world, runtime }: Scene): void {
    const { settings } = this;
    const width = world.width || NOMINAL_SIDE;
    const height = world.height || NOMINAL_SIDE;
    settings.detail = QUALITY[runtime.quality].forceDetail;
    if (!this.#optionsChanged && width === settings.width && height === settings.height) return;
    const { strength, x, y, radius, scale, direction } = this.#options;
    const region = regionOf({ x, y, radius }, { width, height }, 0);
    this.#optionsChanged = false;
    settings.width = width;
    settings.height = height;
    settings.strength = strength ?? this.definition.strength ?? DEFAULT_STRENGTH;
    settings.x = region.centerX;
    settings.y = region.centerY;
    settings.radius = radius === undefined ? Infinity : region.radius;
    settings.scale = scale ?? DEFAULT_SCALE;
    settings.direction = direction ?? 0;
  }

  /** @internal */
  actsOn(block: Block | undefined): boolean {
    const { emitter } = this.#options;
    if (this.settings.radius < LEAST_RADIUS) return false;
    return !emitter || (!!block && emitter.owns(block));
  }
}
