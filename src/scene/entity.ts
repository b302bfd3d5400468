import { DEV } from 'esm-env';
import { packColor, toByte, type Color, type Rgb } from '../math/color.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame } from '../world/texture.js';
import { Bit, VELOCITY } from '../world/column-table.js';
import { ACTIVE, SCRIPTED, VISIBLE } from '../world/flags.js';
import type { Shape } from '../world/shapes.js';
import type { World } from '../world/world.js';

/** A plain object that stands for a sprite. Once added, its fields are the world's live values. */
export interface Entity {
  x: number;
  y: number;
  size?: number;
  vx?: number;
  vy?: number;
  rotation?: number;
  spin?: number;
  color?: Rgb;
  alpha?: number;
  /** Read once, when it is added. */
  shape?: Shape;
  /** An image in place of the shape. Read once too. */
  frame?: Frame;
  /** Called each frame in place of the built-in motion, if its class has `static __needsUpdate`. */
  update?(dt: number): void;
  /** Called each frame, after the world's sprites are drawn. */
  render?(renderer: Renderer): void;
  /** Called when it is removed. */
  destroy?(): void;
}

interface Binding {
  world: World;
  index: number;
  /** Channels as they were written: a byte would swallow small changes, and stall a slow fade. */
  channels: (number | undefined)[];
  color?: Rgb;
  /** Whether the colour that it was last given had an alpha of its own. */
  translucent: boolean;
}

const BINDING = /* @__PURE__ */ Symbol();
type Bound = { [BINDING]: Binding };
type Accessor = PropertyDescriptor & ThisType<Bound>;
const OPEN = { enumerable: true, configurable: true };
const CHANNELS = ['r', 'g', 'b'] as const;
/** The place of each channel among a colour's bytes. */
const BYTE_OF = { r: 0, g: 1, b: 2, alpha: 3 } as const;
const COLOR_BYTES = 4;
const OPAQUE = 255;

function columnAccessor(
  name: 'x' | 'y' | 'vx' | 'vy' | 'size' | 'rotation' | 'spin',
  bit: number,
): Accessor {
  return {
    ...OPEN,
    get(): number {
      const { world, index } = this[BINDING];
      return world.columns[name][index];
    },
    set(value: number): void {
      const { world, index } = this[BINDING];
      world.columns[name][index] = value;
      world.columns.touch(bit, index, index + 1);
    },
  };
}

function channelAccessor(name: keyof typeof BYTE_OF): Accessor {
  const channel = BYTE_OF[name];
  return {
    ...OPEN,
    get(): number {
      const { world, index, channels } = this[BINDING];
      const byte = world.rawColumns.colorBytes[index * COLOR_BYTES + channel];
      const written = channels[channel] ?? byte / 255;
      return byte === toByte(written) ? written : byte / 255;
    },
    set(value: number): void {
      const { world, index, channels } = this[BINDING];
      channels[channel] = value;
      world.rawColumns.colorBytes[index * COLOR_BYTES + channel] = toByte(value);
      world.rawColumns.touch(Bit.color, index, index + 1);
    },
  };
}

function alphaByteOf(packed: number): number {
  return packed >>> (BYTE_OF.alpha * 8);
}

/** Writes any colour. As in a spawn, its own alpha is multiplied by the entity's. */
function writeColor(binding: Binding, color: Color): void {
  const { world, index, channels } = binding;
  const packed = packColor(color);
  const { columns } = world;
  const at = index * COLOR_BYTES;
  for (const name of CHANNELS) {
    channels[BYTE_OF[name]] = (color as Partial<Rgb>)[name];
    columns.colorBytes[at + BYTE_OF[name]] = packed >>> (BYTE_OF[name] * 8);
  }
  const ownAlpha = alphaByteOf(packed);
  if (ownAlpha < OPAQUE || binding.translucent) {
    const alpha = channels[BYTE_OF.alpha] ?? 1;
    columns.colorBytes[at + BYTE_OF.alpha] = toByte((alpha * ownAlpha) / OPAQUE);
  }
  binding.translucent = ownAlpha < OPAQUE;
  columns.touch(Bit.color, index, index + 1);
}

function bindFields<T>(target: T, binding: Binding, fields: PropertyDescriptorMap): T {
  Object.defineProperty(target, BINDING, { value: binding, configurable: true });
  return Object.defineProperties(target, fields);
}

function unbindFields(target: object, fields: PropertyDescriptorMap): void {
  for (const name in fields) {
    Object.defineProperty(target, name, {
      ...OPEN,
      writable: true,
      value: Reflect.get(target, name),
    });
  }
  delete (target as Partial<Bound>)[BINDING];
}

const COLOR_FIELDS = {
  r: /* @__PURE__ */ channelAccessor('r'),
  g: /* @__PURE__ */ channelAccessor('g'),
  b: /* @__PURE__ */ channelAccessor('b'),
};

const FIELDS: Record<string, Accessor> = {
  x: /* @__PURE__ */ columnAccessor('x', Bit.x),
  y: /* @__PURE__ */ columnAccessor('y', Bit.y),
  vx: /* @__PURE__ */ columnAccessor('vx', VELOCITY),
  vy: /* @__PURE__ */ columnAccessor('vy', VELOCITY),
  size: /* @__PURE__ */ columnAccessor('size', Bit.size),
  rotation: /* @__PURE__ */ columnAccessor('rotation', Bit.rotation),
  spin: /* @__PURE__ */ columnAccessor('spin', Bit.spin),
  alpha: /* @__PURE__ */ channelAccessor('alpha'),
  color: {
    enumerable: true,
    configurable: true,
    get(): Rgb {
      const binding = this[BINDING];
      return (binding.color ??= bindFields({} as Rgb, binding, COLOR_FIELDS));
    },
    set(color: Color): void {
      writeColor(this[BINDING], color);
    },
  },
};

/** The classes that have been warned of. */
const warned = /* @__PURE__ */ new WeakSet<object>();

function warnOfIdleUpdate({ constructor = Object }: Entity): void {
  if (warned.has(constructor)) return;
  warned.add(constructor);
  console.warn(
    `The update() of an entity (${constructor.name}) is never called. Make it of a class with ` +
      '"static __needsUpdate = true", or with "false" if you call it yourself.',
  );
}

/** @internal Ties entity objects to slots. Only those with code of their own cost anything in a frame. */
export class Entities {
  readonly #world: World;
  readonly #onError: (error: unknown) => void;
  readonly bySlot = new Map<number, Entity>();
  readonly #updating = new Set<Entity>();
  readonly #rendering = new Set<Entity>();
  #renderer!: Renderer;
  #dt = 0;

  constructor(world: World, onError: (error: unknown) => void) {
    this.#world = world;
    this.#onError = onError;
    world.watchers.push(this);
  }

  /** The entity's slot, or -1 if it is not in this world. */
  indexOf(entity: Entity): number {
    const binding = (entity as Partial<Bound>)[BINDING];
    return binding?.world === this.#world ? binding.index : -1;
  }

  add(entity: Entity): void {
    if (!(
      typeof entity?.x === 'number' &&
      typeof entity.y === 'number' &&
      Object.isExtensible(entity)
    )) {
      throw new TypeError('An entity is an unfrozen object with numbers x and y');
    }
    if (this.indexOf(entity) >= 0) return;
    if (BINDING in entity)
      throw new Error('This entity is in another scene; remove it from there first');
    const world = this.#world;
    const { x, y, vx, vy, size, rotation, spin, shape, frame, color, alpha } = entity;
    const scripted = (entity.constructor as { __needsUpdate?: boolean } | undefined)?.__needsUpdate;
    const flags = ACTIVE | VISIBLE | (scripted ? SCRIPTED : 0);
    const index = world.spawn(1, {
      x,
      y,
      vx,
      vy,
      size,
      rotation,
      spin,
      shape,
      frame,
      color,
      alpha,
      flags,
    });
    const channels = [color?.r, color?.g, color?.b, alpha];
    const translucent = color !== undefined && alphaByteOf(packColor(color)) < OPAQUE;
    bindFields(entity, { world, index, channels, translucent }, FIELDS);
    this.bySlot.set(index, entity);
    if (DEV && entity.update && scripted === undefined) warnOfIdleUpdate(entity);
    if (scripted) this.#updating.add(entity);
    if (entity.render) this.#rendering.add(entity);
  }

  removed(index: number): void {
    const entity = this.release(index);
    if (entity) this.#call(entity, 'destroy');
  }

  /** Unties the entity in a slot, if there is one, from its sprite. It keeps its last values. */
  release(index: number): Entity | undefined {
    const entity = this.bySlot.get(index);
    if (!entity) return undefined;
    this.bySlot.delete(index);
    this.#updating.delete(entity);
    this.#rendering.delete(entity);
    unbindFields(entity.color!, COLOR_FIELDS);
    unbindFields(entity, FIELDS);
    return entity;
  }

  update(dt: number): void {
    this.#dt = dt;
    this.#updating.forEach(this.#updateOne);
  }

  render(renderer: Renderer): void {
    this.#renderer = renderer;
    this.#rendering.forEach(this.#renderOne);
  }

  readonly #updateOne = (entity: Entity): void => this.#call(entity, 'update', this.#dt);
  readonly #renderOne = (entity: Entity): void => this.#call(entity, 'render', this.#renderer);

  #call(entity: Entity, hook: 'update' | 'render' | 'destroy', argument?: number | Renderer): void {
    try {
      entity[hook]?.(argument as never);
    } catch (error) {
      this.#onError(error);
    }
  }
}
