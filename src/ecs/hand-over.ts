import { FIRST_IMAGE } from '../world/shapes.js';
import type { SpriteOptions } from '../world/spawn.js';
import { Persistent } from './component.js';
import type { Ecs } from './ecs.js';
import { Known, type Registry } from './registry.js';

/** Copies out the persistent entities. Returns a function that makes them again in another ECS. */
export function packPersistent(ecs: Ecs, registry: Registry): ((next: Ecs) => void) | undefined {
  const { columns, frameTable } = registry.world;
  let hasImages = false;
  const packed = [...ecs.query({ all: [Persistent] }).entities].map((entity) => {
    const image = frameTable.frames[columns.frame[entity] - FIRST_IMAGE];
    hasImages ||= !!image;
    const sprite: SpriteOptions = {
      color: columns.colorBytes.slice(entity * 4, entity * 4 + 4),
      frame: image ?? columns.frame[entity],
      flags: columns.flags[entity] & 3,
    };
    for (const name of ['x', 'y', 'vx', 'vy', 'rotation', 'spin', 'size'] as const)
      sprite[name] = columns[name][entity];
    const components = [...registry.stores.keys()]
      .filter((component) => component !== Known && ecs.has(entity, component))
      .map((component) => [component, ecs.get(entity, component)] as const);
    return { sprite, components, name: ecs.nameOf(entity) };
  });
  if (!packed.length) return undefined;
  const passAssets = hasImages ? ecs.scene.runtime.handOverAssets() : undefined;
  return (next) => {
    passAssets?.(next.scene);
    for (const { sprite, components, name } of packed) {
      if (name !== undefined) next.destroy(next.find(name));
      next.assemble(components, sprite, name);
    }
  };
}
