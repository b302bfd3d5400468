import { pixelsOf, type Length } from './measures.js';

/** Where an emitter's sprites go, in pixels of the world, and how many share the room. */
export interface EmitterRegion {
  readonly worldWidth: number;
  readonly worldHeight: number;
  readonly centerX: number;
  readonly centerY: number;
  /** The stated radius, or one that fits the world. */
  readonly radius: number;
  /** For a pattern that fills the world unless it has a radius: the box that it fills. */
  readonly width: number;
  readonly height: number;
  /** The number of places in the pattern. */
  readonly count: number;
}

export function regionOf(
  options: { x?: Length; y?: Length; radius?: Length },
  world: { width: number; height: number },
  count: number,
): EmitterRegion {
  const radius = pixelsOf(options.radius ?? '46%', Math.min(world.width, world.height));
  const fillsWorld = options.radius === undefined;
  return {
    worldWidth: world.width,
    worldHeight: world.height,
    centerX: pixelsOf(options.x ?? '50%', world.width),
    centerY: pixelsOf(options.y ?? '50%', world.height),
    radius,
    width: fillsWorld ? world.width : radius * 2,
    height: fillsWorld ? world.height : radius * 2,
    count,
  };
}
