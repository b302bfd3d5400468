import type { Scene } from '../scene/scene.js';
import { ACTIVE, VISIBLE } from '../world/flags.js';
import { FIRST_IMAGE } from '../world/shapes.js';
import type { SpriteOptions } from '../world/spawn.js';
import type { Assembler } from './builder.js';
import { Persistent } from './component.js';
import type { Query, QueryOptions } from './query.js';
import type { Registry } from './registry.js';

/** What a hand-over needs of the `Ecs` on either side. */
interface Side extends Assembler {
  readonly scene: Scene;
  query(options: QueryOptions): Query;
  nameOf(entity: number): string | undefined;
  find(name: string): number;
  destroy(entity: number): boolean;
}

const COLOR_BYTES = 4;

/** Copies out the persistent entities. Returns a function that makes them again in another ECS. */
export function packPersistent(ecs: Side, registry: Registry): ((next: Side) => void) | undefined {
  const { columns, frameTable } = registry.world;
  let hasImages = false;
  const packed = [...ecs.query({ all: [Persistent] }).entities].map((entity) => {
    const image = frameTable.frames[columns.frame[entity] - FIRST_IMAGE];
    hasImages ||= !!image;
    const sprite: SpriteOptions = {
      color: columns.colorBytes.slice(entity * COLOR_BYTES, (entity + 1) * COLOR_BYTES),
      frame: image ?? columns.frame[entity],
      flags: columns.flags[entity] & (ACTIVE | VISIBLE),
    };
    for (const name of ['x', 'y', 'vx', 'vy', 'rotation', 'spin', 'size'] as const)
      sprite[name] = columns[name][entity];
    const components = registry.userStores
      .filter((store) => registry.has(entity, store))
      .map((store) => [store.component, store.read(entity)] as const);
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
