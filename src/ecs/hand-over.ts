import type { Entity } from '../scene/entity.js';
import type { Scene } from '../scene/scene.js';
import { ACTIVE, SCRIPTED, VISIBLE } from '../world/flags.js';
import { FIRST_IMAGE } from '../world/shapes.js';
import { frameOf, type SpriteOptions } from '../world/spawn.js';
import type { Component } from './component.js';
import type { Registry } from './registry.js';

/** What a hand-over needs of the `Ecs` on either side. */
interface Side {
  readonly scene: Scene;
  furnish(entity: number, components: Iterable<readonly [Component, unknown]>, name?: string): void;
  nameOf(entity: number): string | undefined;
  find(name: string): number;
  destroy(entity: number): boolean;
}

const COLOR_BYTES = 4;
const OPTIONAL = ['scaleX', 'scaleY', 'depth', 'group'] as const;

/** Takes away the sprite that a scene's own `load` gave an object, since it brings one. */
function dropSprite({ runtime: { world, entities } }: Scene, object: Entity): void {
  const index = entities?.indexOf(object) ?? -1;
  entities?.release(index);
  world.removeAt(index);
}

/** Gives an object from `addEntity` its sprite again. Its fields hold most of the values. */
function rejoin(scene: Scene, object: Entity, sprite: SpriteOptions): number {
  const { world } = scene.runtime;
  scene.addEntity(object);
  const index = scene.runtime.entities!.indexOf(object);
  const flags = sprite.flags! | (world.columns.flags[index] & SCRIPTED);
  const optional = Object.fromEntries(OPTIONAL.map((name) => [name, sprite[name]]));
  world.write(index, 1, { frame: frameOf(sprite, world.frameTable), flags, ...optional });
  if (sprite.animation) world.play(index, sprite.animation, sprite);
  return index;
}

/** Copies out some entities. Returns a function that makes them again in another ECS. */
export function packEntities(
  ecs: Side,
  registry: Registry,
  entities: number[],
): (next: Side) => void {
  const { columns, frameTable } = registry.world;
  const { runtime } = ecs.scene;
  let hasImages = false;
  const packed = entities.map((entity) => {
    const image = frameTable.frames[columns.frame[entity] - FIRST_IMAGE];
    hasImages ||= !!image;
    const sprite: SpriteOptions = {
      color: columns.colorBytes.slice(entity * COLOR_BYTES, (entity + 1) * COLOR_BYTES),
      frame: image ?? columns.frame[entity],
      flags: columns.flags[entity] & (ACTIVE | VISIBLE),
    };
    for (const name of ['x', 'y', 'vx', 'vy', 'rotation', 'spin', 'size'] as const)
      sprite[name] = columns[name][entity];
    for (const name of OPTIONAL) sprite[name] = columns[name].at(entity);
    Object.assign(sprite, registry.world.spritePlayer?.describe(entity));
    const components = registry.userStores
      .filter((store) => registry.has(entity, store))
      .map((store) => [store.component, store.read(entity)] as const);
    const object = runtime.entities?.release(entity);
    return { sprite, components, object, name: ecs.nameOf(entity) };
  });
  const passAssets = hasImages ? runtime.handOverAssets() : undefined;
  return (next) => {
    const { scene } = next;
    passAssets?.(scene);
    for (const { sprite, components, object, name } of packed) {
      if (object) dropSprite(scene, object);
      if (name !== undefined) next.destroy(next.find(name));
      const index = object ? rejoin(scene, object, sprite) : scene.runtime.world.spawn(1, sprite);
      next.furnish(index, components, name);
    }
  };
}
