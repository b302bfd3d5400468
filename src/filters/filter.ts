import { Bounds } from '../math/bounds.js';
import { checkChoice, checkRange } from '../support/checks.js';
import { EventBus } from '../support/event-bus.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import type { Filterable } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import type { Texture } from '../world/texture.js';
import { checkMesh, type FilterMesh } from './mesh.js';
import type { FilterContext } from './pass.js';
import { copyRect, hasArea, padRect } from './rects.js';
import { drawLayers, forgetLayers } from './filter-layer.js';
import {
  FIND_AREA,
  LAST_RENDERER,
  NOTE_DRAWN,
  OWN_RESOLUTION,
  TRACE,
  TRACES_BY_CONTENT,
} from './keys.js';

/** Any of a filter's settings. */
export type FilterOptions<Kind extends Filter = Filter> = {
  [
    Name in keyof Kind as Kind[Name] extends (...args: never) => unknown ? never : Name
  ]?: Kind[Name];
};

/** A setting's default, and how a value is checked: by a range, by its choices, or by a function. */
interface Setting {
  initial: unknown;
  min?: number;
  max?: number;
  choices?: readonly string[];
  /** Throws on a bad value. It is not called for none. */
  check?: (value: never) => unknown;
}

/** Stands for no limit, in a range that must still refuse an infinity. */
export const HUGE = 1e9;

/** The farthest that a setting may spread content. */
export const MAX_REACH = 1000;

/** The least box round a mesh. */
const meshBounds = /* @__PURE__ */ new Bounds();

/** The renderers that have drawn a filter, which a new default resolution must redraw. */
const renderersInUse = /* @__PURE__ */ new Set<WeakRef<Renderer>>();
const notedRenderers = /* @__PURE__ */ new WeakSet<Renderer>();
const RESOLUTIONS = { min: 0.01, max: 4 };
let defaultResolution = 1;

function checkFunction(value: unknown): void {
  if (typeof value !== 'function')
    throw new TypeError(`boundsFrom must be a function, not ${value}`);
}

function checkBounds({ x, y, width, height }: Rect): void {
  checkRange('bounds.x + bounds.y', x + y, -HUGE);
  checkRange('The size of bounds', Math.min(width, height), 0);
}

/**
 * Changes the picture of a node, a scene or the canvas: its owner. Extend it and override `apply`.
 * Lengths are in the owner's coordinates. Setting anything to `undefined` restores its default.
 */
export class Filter {
  /** The `resolution` of every filter that has none of its own, on every canvas of the page. */
  static get defaultResolution(): number {
    return defaultResolution;
  }

  static set defaultResolution(resolution: number | undefined) {
    defaultResolution = checkRange(
      'defaultResolution',
      resolution ?? 1,
      RESOLUTIONS.min,
      RESOLUTIONS.max,
    );
    for (const reference of renderersInUse) {
      const renderer = reference.deref();
      if (renderer) redraw(renderer);
      else renderersInUse.delete(reference);
    }
  }

  /** While false, it is passed over. */
  declare enabled: boolean;
  /** Runs even at the `potato` quality level. */
  declare essential: boolean;
  /** Room round the content, for an effect that spreads. Built-in filters add what they need. A negative one crops. */
  declare padding: number;
  /** The area to work on and show, in place of the content's with its padding. */
  declare bounds: Rect | undefined;
  /** Gives the `bounds` for the content's present extent; or nothing, for the usual. */
  declare boundsFrom: ((content: Readonly<Rect>) => Rect | undefined) | undefined;
  /** Scales the number of pixels that it works on, each way; `Filter.defaultResolution` by default. */
  declare resolution: number;
  /** Whether its pixels line up with the screen's, or are the owner's own and turn with it. */
  declare space: 'screen' | 'local';
  /** False samples its input and output by nearest pixel. */
  declare smooth: boolean;
  /** Draws the content with four samples a pixel. */
  declare multisample: boolean;
  /** Leaves an opaque background out of the input, on the canvas and its lowest scene. */
  declare isolate: boolean;
  /** Keeps the output, and draws the content again only after `refresh` or a changed setting. */
  declare cache: boolean;
  /** Draws the output on these triangles in place of a rectangle. */
  declare mesh: FilterMesh | undefined;

  /** @internal Goes up whenever cached output is out of date. */
  revision = 0;
  /** @internal What `spread` last gave, kept so that a frame boxes no number. */
  reach: number | undefined;
  /** @internal Seconds that it has run for. */
  readonly elapsed = new Float64Array(1);
  /** @internal The `resolution` that it was given. */
  declare [OWN_RESOLUTION]: number | undefined;
  /** @internal The last that it was drawn by. */
  [LAST_RENDERER]: Renderer | undefined;
  #events: EventBus<{ draw: object | undefined }> | undefined;
  /** Whether a fault of `boundsFrom` was reported, which is not done again until it has worked. */
  #hasFailed = false;
  #frameNumber = -1;
  #owners = 0;
  readonly #renderers = new Set<Renderer>();

  constructor(options?: FilterOptions) {
    this.define(options, {
      enabled: { initial: true },
      essential: { initial: false },
      padding: { initial: 0, min: -MAX_REACH, max: MAX_REACH },
      bounds: { initial: undefined, check: checkBounds },
      boundsFrom: { initial: undefined, check: checkFunction },
      space: { initial: 'screen', choices: ['screen', 'local'] },
      smooth: { initial: true },
      multisample: { initial: false },
      isolate: { initial: false },
      cache: { initial: false },
      mesh: { initial: undefined, check: checkMesh },
    });
    Object.defineProperty(this, 'resolution', {
      configurable: true,
      get: () => this[OWN_RESOLUTION] ?? defaultResolution,
      set: (resolution: number | undefined) => {
        if (resolution === this[OWN_RESOLUTION]) return;
        if (resolution !== undefined)
          checkRange('resolution', resolution, RESOLUTIONS.min, RESOLUTIONS.max);
        this[OWN_RESOLUTION] = resolution;
        this.refresh();
      },
    });
    this.resolution = options?.resolution as number;
  }

  /**
   * Listens for `draw`: it has filtered an owner's picture, and shown the result. Showing cached
   * output again does not count. Returns a function that stops listening.
   */
  on(name: 'draw', listener: (owner: object | undefined) => void): () => void {
    checkChoice('event', name, ['draw']);
    this.#events ??= new EventBus((error) => this.#report(error));
    return this.#events.on(name, listener);
  }

  /** Hook: it was put on a node or a scene, or with no owner on the canvas. */
  bind(_owner: object | undefined): void {}

  /** Hook: it was taken off again. */
  unbind(_owner: object | undefined): void {}

  /** Hook: once in each frame that draws it, before `apply`. */
  update(_dt: number): void {}

  /** Hook: makes the output from the input, with `context.run`. Keep neither. */
  apply(input: Texture, _context: FilterContext): Texture {
    return input;
  }

  /** Drops cached output, and redraws a paused canvas. */
  refresh(): void {
    this.revision++;
    this.reach = this.spread();
    this.#renderers.forEach(redraw);
  }

  /** @internal How far its own effect spreads. */
  spread(): number {
    return 0;
  }

  /** @internal Whether its own settings leave every pixel as it is. */
  isNeutral(): boolean {
    return false;
  }

  /** @internal Whether `TRACE` needs the extent of the content. */
  [TRACES_BY_CONTENT](): boolean {
    return false;
  }

  /** @internal Moves a point of its output to where that was taken from. False if nothing shows there. */
  [TRACE](_point: Point, _content: Rect, _owner: Filterable): boolean {
    return true;
  }

  /** @internal Turns the extent of its input into the area that it works on. True if that was stated. */
  [FIND_AREA](rect: Rect): boolean {
    const bounds = this.#askForBounds(rect) ?? this.bounds;
    if (bounds) copyRect(bounds, rect);
    else if (hasArea(rect)) padRect(rect, this.padding + this.reach!);
    return !!bounds;
  }

  /** @internal */
  [NOTE_DRAWN](owner: Filterable): void {
    this.#events?.emit('draw', publicFace(owner));
  }

  /** @internal Turns the extent of its input into that of its output. */
  expand(rect: Rect): void {
    const positions = this.mesh?.positions;
    if (!positions) return void this[FIND_AREA](rect);
    meshBounds.clear();
    for (let i = 0; i < positions.length; i += 2) {
      meshBounds.addPoint(positions[i], positions[i + 1]);
    }
    meshBounds.toRect(rect);
  }

  /** @internal */
  attach(owner: Filterable): void {
    this.#owners++;
    this.bind(publicFace(owner));
  }

  /** @internal */
  detach(owner: Filterable): void {
    // The owner's layers would keep this filter alive, and whatever it refers to.
    for (const renderer of this.#renderers) forgetLayers(renderer, owner);
    this.#owners--;
    if (!this.#owners) {
      this.#renderers.clear();
      this[LAST_RENDERER] = undefined;
    }
    this.unbind(publicFace(owner));
  }

  /** @internal Draws the owner through the whole list, of which this is the first. */
  drawChain(renderer: Renderer, filters: readonly Filter[], owner: Filterable): void {
    for (let i = 0; i < filters.length; i++) filters[i].#advance(renderer);
    drawLayers(renderer, filters, filters.length, owner);
  }

  /** @internal Makes each setting a property that checks its value and calls `refresh`. */
  protected define(options: object | undefined, settings: Record<string, Setting>): void {
    for (const [name, { initial, min, max, choices, check }] of Object.entries(settings)) {
      let value: unknown;
      const set = (next = initial): void => {
        if (next === value) return;
        if (min !== undefined) checkRange(name, next as number, min, max);
        if (choices) checkChoice(name, next, choices);
        if (check && next) check(next as never);
        value = next;
        this.refresh();
      };
      Object.defineProperty(this, name, { configurable: true, get: () => value, set });
      set((options as Record<string, unknown> | undefined)?.[name]);
    }
  }

  #askForBounds(content: Rect): Rect | undefined {
    try {
      const bounds = this.boundsFrom?.(content);
      if (bounds) checkBounds(bounds);
      this.#hasFailed = false;
      return bounds;
    } catch (error) {
      if (!this.#hasFailed) this.#report(error);
      this.#hasFailed = true;
      return undefined;
    }
  }

  #report(error: unknown): void {
    const renderer = this[LAST_RENDERER];
    if (renderer) renderer.events.error(error as Error);
    else console.error(error);
  }

  #advance(renderer: Renderer): void {
    this[LAST_RENDERER] = renderer;
    if (!this.#renderers.has(renderer)) this.#renderers.add(renderer);
    if (!notedRenderers.has(renderer)) {
      notedRenderers.add(renderer);
      renderersInUse.add(new WeakRef(renderer));
    }
    if (!this.enabled || this.#frameNumber === renderer.frameNumber) return;
    this.#frameNumber = renderer.frameNumber;
    this.elapsed[0] += renderer.delta;
    try {
      if (this.update !== Filter.prototype.update) this.update(renderer.delta);
    } catch (error) {
      renderer.events.error(error as Error);
    }
  }
}

/** A change made while drawing must not ask for another drawing, or there would be no end. */
function redraw(renderer: Renderer): void {
  if (!renderer.device) renderer.events.changed();
}

/** A node draws itself, but a scene is drawn by its runtime. */
function publicFace(owner: Filterable & { scene?: object }): object | undefined {
  return owner.measureContent ? owner : owner.scene;
}
