import { Aside, pixelsAcross, readyDevice } from '../filters/aside.js';
import { copyRect, hasArea } from '../filters/rects.js';
import { emptyRect } from '../math/bounds.js';
import type { Rect } from '../math/rect.js';
import type { Backend } from '../render/backend.js';
import type { Renderer } from '../render/renderer.js';
import type { Scene } from '../scene/scene.js';
import { checkRange } from '../support/checks.js';
import { canReadPixels } from '../support/readback.js';
import { Frame, Texture } from '../world/texture.js';
import { World } from '../world/world.js';
import { BRANCH } from './keys.js';
import type { DisplayNode } from './node.js';
import { drawAsSeen, orient } from './paint.js';

/** A node with its descendants and filters, a world's sprites, or drawing calls. */
export type RenderTextureContent = DisplayNode | World | ((renderer: Renderer) => void);

export interface RenderTextureOptions {
  /** What it shows, in the content's own coordinates: by default a node's bounds, or all of a world. */
  area?: Rect;
  /** Texels to each unit of the area; 1 by default. */
  scale?: number;
}

/** Updates that follow one another more closely than this are one burst. */
const QUIET_MILLISECONDS = 250;
/** Reading pixels back waits for the GPU, so after so many of a burst it is left to the burst's end. */
const SAVED_AT_ONCE = 3;
const MIN_SCALE = 1e-9;

/** A picture of a node or a world that lasts, and changes only when it is told to `update`. */
export class RenderTexture {
  /** The picture, for any sprite. Its natural size is that of the area. */
  readonly frame: Frame;
  readonly #renderer: Renderer;
  readonly #content: RenderTextureContent;
  readonly #area: Rect;
  readonly #scale: number;
  readonly #aside: Aside;
  /** Where the content is drawn first, so that it may show the last picture in the next. */
  #sketch: Frame | undefined;
  #clears = true;
  /** The surface's `generation` that holds the last update; nothing if that is yet to be drawn. */
  #drawnIn: number | undefined;
  #burstLength = 0;
  #updatedLately = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #leaveScene: (() => void) | undefined;

  /**
   * It is drawn at once, or in the first frame that the renderer is able to draw. That of a scene
   * is drawn by the scene's engine, and destroyed when the scene unloads.
   */
  constructor(
    owner: Scene | Renderer,
    content: RenderTextureContent,
    options: RenderTextureOptions = {},
  ) {
    const renderer = rendererOf(owner);
    this.#renderer = renderer;
    this.#content = checkContent(content);
    this.#area = checkArea(options.area ?? areaOf(content));
    this.#scale = checkRange('scale', options.scale ?? 1, MIN_SCALE);
    this.#aside = new Aside(renderer);
    const device = readyDevice(renderer);
    const texture = new Texture({
      width: pixelsAcross(this.#area.width * this.#scale, device),
      height: pixelsAcross(this.#area.height * this.#scale, device),
    });
    texture.pixelated = renderer.pixelated;
    this.frame = new Frame(texture, undefined, { scale: this.#scale });
    try {
      this.update();
    } catch (error) {
      this.destroy();
      throw error;
    }
    if ('runtime' in owner) {
      const part = owner.add({ detach: () => this.destroy() });
      this.#leaveScene = (): void => owner.remove(part);
    }
  }

  /** Draws the content again, as it is now. With `clear: false` it is laid over the last picture. */
  update(options?: { clear?: boolean }): void {
    const renderer = this.#renderer;
    if (this.frame.texture.destroyed) throw new Error('The render texture has been destroyed');
    if (this.#aside.busy) throw new Error('A render texture cannot be updated by its own content');
    const clearIsDue = this.#clears && this.#drawnIn === undefined;
    this.#clears = clearIsDue || options?.clear !== false;
    this.#drawnIn = undefined;
    renderer.upkeep ??= new Set();
    renderer.upkeep.add(this.#redrawIfLost);
    this.#draw();
    renderer.events.changed();
  }

  /** Frees its memory. Sprites that still show it are not drawn. */
  destroy(): void {
    clearTimeout(this.#timer);
    this.#leaveScene?.();
    this.#renderer.upkeep?.delete(this.#redrawIfLost);
    this.frame.texture.destroy();
    this.#renderer.events.changed();
  }

  /** Runs before each frame for as long as the backend has the only copy of the picture. */
  readonly #redrawIfLost = (): void => {
    const { surface, events } = this.#renderer;
    if (this.frame.texture.destroyed) return this.destroy();
    if (this.#drawnIn === surface.generation) return;
    try {
      this.#draw();
    } catch (error) {
      events.error(error as Error);
    }
  };

  #draw(): void {
    const renderer = this.#renderer;
    const device = readyDevice(renderer);
    if (!device) return;
    const aside = this.#aside;
    const { texture } = this.frame;
    const sketch = aside.pool.take(this, texture.width, texture.height);
    if (this.#sketch?.texture !== sketch) this.#sketch = new Frame(sketch);
    // Content that throws is not tried again in every frame.
    this.#drawnIn = renderer.surface.generation;
    aside.open(device);
    try {
      copyRect(this.#area, aside.view);
      aside.matrix.set().scale(this.#scale).translate(-this.#area.x, -this.#area.y);
      aside.enter(sketch, 1);
      this.#drawContent();
      this.#layDown(this.#sketch);
    } finally {
      aside.close();
      aside.pool.release(this);
    }
    this.#updatedLately = true;
    this.#timer ??= setTimeout(this.#watchBurst, QUIET_MILLISECONDS);
    if (this.#burstLength++ < SAVED_AT_ONCE) this.#save(device);
  }

  #drawContent(): void {
    const renderer = this.#renderer;
    const content = this.#content;
    const area = this.#area;
    renderer.screenMatrix.copy(renderer.matrix);
    renderer.bare = false;
    renderer.yUp = false;
    if (typeof content === 'function') content(renderer);
    else if (content instanceof World) {
      orient(renderer, area, content.seenThrough?.yUp ?? false);
      renderer.drawWorld(content);
    } else drawAsSeen(renderer, content[BRANCH], area);
  }

  #layDown(sketch: Frame): void {
    const { batch } = this.#renderer;
    this.#renderer.setTarget(this.frame.texture, this.#clears);
    batch.setBlend('normal');
    batch.rgba.fill(255);
    batch.quad.set().translate(sketch.width / 2, sketch.height / 2);
    batch.addFrame(sketch);
  }

  readonly #watchBurst = (): void => {
    const renderer = this.#renderer;
    this.#timer = this.#updatedLately
      ? setTimeout(this.#watchBurst, QUIET_MILLISECONDS)
      : undefined;
    this.#updatedLately = false;
    if (this.#timer !== undefined) return;
    this.#burstLength = 0;
    const unsaved = renderer.upkeep!.has(this.#redrawIfLost);
    const device =
      unsaved && this.#drawnIn === renderer.surface.generation && readyDevice(renderer);
    if (device && !this.frame.texture.destroyed) this.#save(device);
  };

  /** Keeps a copy on the CPU, from which any backend can make the texture again. */
  #save(device: Backend): void {
    if (device.name !== 'software' && !canReadPixels()) return;
    const { texture } = this.frame;
    const pixels = texture.pixels ?? new Uint8ClampedArray(texture.width * texture.height * 4);
    this.#aside.open(device);
    this.#aside.read(texture, pixels);
    this.#aside.close();
    // A context that is lost meanwhile reads nothing.
    if (device.lost) return;
    texture.pixels = pixels;
    texture.version++;
    this.#renderer.upkeep!.delete(this.#redrawIfLost);
  }
}

function rendererOf(owner: Scene | Renderer): Renderer {
  const { surface, runtime } = (owner ?? {}) as Partial<Scene & Renderer>;
  if (surface) return owner as Renderer;
  if (!runtime) throw new TypeError(`A render texture needs a renderer or a scene, not ${owner}`);
  if (runtime.host?.renderer) return runtime.host.renderer;
  throw new Error('A render texture needs a scene whose engine has a canvas: make it in load()');
}

function checkContent(content: RenderTextureContent): RenderTextureContent {
  if (typeof content === 'function' || content instanceof World || content?.[BRANCH])
    return content;
  throw new TypeError(`A render texture shows a node, a world or a function, not ${content}`);
}

function areaOf(content: RenderTextureContent): Rect {
  if (typeof content === 'function') return emptyRect();
  if (content instanceof World) return { x: 0, y: 0, width: content.width, height: content.height };
  return content.getBounds({ space: content, filters: true });
}

function checkArea({ x, y, width, height }: Rect): Rect {
  const area = { x, y, width, height };
  if (hasArea(area) && Number.isFinite(x + y + width + height)) return area;
  throw new RangeError(
    `A render texture needs an area with a finite place and size, not ${width}×${height} at ${x}, ${y}; give it { area }`,
  );
}
