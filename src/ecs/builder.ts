import type { SpriteOptions } from '../world/spawn.js';
import type { Component } from './component.js';

/** What makes whole entities: an `Ecs`. */
export interface Assembler {
  assemble(
    components: Iterable<readonly [Component, unknown]>,
    sprite?: SpriteOptions,
    name?: string,
  ): number;
}

/** An entity as plain data, with its components by name. */
export interface EntityData {
  name?: string;
  /** Without one it is invisible. */
  sprite?: SpriteOptions;
  components?: Record<string, unknown>;
}

/** Describes an entity step by step. It can create any number of them. */
export class EntityBuilder {
  readonly #ecs: Assembler;
  readonly #components = new Map<Component, unknown>();
  #sprite: SpriteOptions | undefined;
  #name: string | undefined;

  /** @internal */
  constructor(ecs: Assembler) {
    this.#ecs = ecs;
  }

  /** Makes it visible. */
  withSprite(sprite: SpriteOptions = {}): this {
    this.#sprite = sprite;
    return this;
  }

  /** Names it; a name can be in use only once. */
  withName(name: string): this {
    this.#name = name;
    return this;
  }

  /** Adds a component; fields that are left out get their defaults. */
  with<Input>(component: Component<unknown, unknown, Input>, data?: NoInfer<Input>): this {
    this.#components.set(component, data);
    return this;
  }

  /** Makes the entity and returns its index. If any part is refused, none of it is left. */
  create(): number {
    return this.#ecs.assemble(this.#components, this.#sprite, this.#name);
  }
}
