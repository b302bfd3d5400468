import type { Scene } from '../src/scene/scene.js';
import { DRAW_ORDERS } from '../src/world/order.js';
import { BOUNDS_MODES } from '../src/world/run.js';
import { SIZE_UNITS } from '../src/world/size-unit.js';
import { MAX_CAPACITY } from '../src/world/population.js';
import { Applied } from './core/applied.js';
import {
  choice,
  flag,
  integer,
  number,
  readNumber,
  text,
  vector,
  type Attribute,
} from './core/attributes.js';
import { ChildElement } from './core/child.js';
import { valuesOf, withAttributes, type Values } from './core/element.js';

const fade: Attribute<number> = {
  kind: 'transition',
  fallback: 0,
  accepts: 'none, fade, or fade and a time such as "fade 0.8s"',
  parse(value) {
    if (/^none$/i.test(value)) return 0;
    const seconds = readNumber(value.replace(/^fade/i, '') || '0.5', 's ms');
    return seconds >= 0 && seconds <= 60 ? seconds : undefined;
  },
};

const specs = {
  /** What the canvas's `scene` attribute calls it. */
  name: text(undefined),
  /** The most sprites that it holds. With one, the columns never move; changing it starts the scene afresh. */
  capacity: integer(undefined, 0, MAX_CAPACITY),
  /** Makes the world that many times the view, each way. */
  worldScale: number(1, 0.001, 1e6, 'x'),
  /** Keeps sprites that are out of view from the GPU. */
  culling: flag(),
  /** What sprites are stacked by: the greater lies on top, and ties go by slot. */
  order: choice(DRAW_ORDERS, 'slot'),
  /** With `screen`, sprites keep their size in pixels whatever the camera's zoom. */
  sizeUnit: choice(SIZE_UNITS, 'world'),
  /** What happens to a sprite that heads out of the world. */
  bounds: choice(BOUNDS_MODES, 'bounce'),
  /** Pixels a second, each second, in x and y. */
  gravity: vector({ x: 0, y: 0 }),
  /** Speed falls by a factor of e each 1 / drag seconds. */
  drag: number(0, 0),
  /** Runs over the main scene, whichever that is. */
  overlay: flag(),
  /** How it comes in when the canvas switches to it. The property reads as seconds. */
  transition: fade,
};

/** A world and its content. One scene is the main one at a time; overlays run over it. */
export class VectoriumScene extends withAttributes(ChildElement, specs) {
  readonly #applied = new WeakMap<Scene, Applied>();

  /** @internal */
  values(): Values<typeof specs> {
    return valuesOf(this, specs);
  }

  /** @internal */
  configure(scene: Scene): void {
    const { name, worldScale, culling, order, sizeUnit, bounds, gravity, drag } = this.values();
    const applied = this.#applied.get(scene) ?? this.#adopt(scene);
    this.stale = false;
    scene.name = name ?? 'default';
    if (applied.changes('bounds', bounds)) scene.world.bounds = bounds;
    if (applied.changes('order', order)) scene.world.order = order;
    if (applied.changes('sizeUnit', sizeUnit)) scene.world.sizeUnit = sizeUnit;
    if (applied.changes('drag', drag)) scene.world.drag = drag;
    if (applied.changes('gravity', gravity)) scene.world.gravity = { ...gravity };
    if (applied.changes('worldScale', worldScale)) scene.setWorldScale(worldScale);
    if (applied.changes('culling', culling)) scene.runtime.culling = culling;
  }

  /** Unloading undoes the settings made since the load, so edits of attributes are applied again. */
  #adopt(scene: Scene): Applied {
    const applied = new Applied();
    let forget: (() => void) | undefined;
    this.#applied.set(scene, applied);
    scene.add({
      load: () => {
        forget = applied.checkpoint();
      },
      reset: () => {
        forget?.();
        this.configure(scene);
      },
    });
    return applied;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-scene': VectoriumScene;
  }
}
