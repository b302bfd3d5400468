import { emptyRect } from '../math/bounds.js';
import type { Matrix } from '../math/matrix.js';
import { clamp } from '../math/numbers.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import { checkChoice, checkRange } from '../support/checks.js';
import { EventBus } from '../support/event-bus.js';
import { prefersReducedMotion } from '../support/reduced-motion.js';
import type { World } from '../world/world.js';
import { CameraAxis } from './camera-axis.js';
import {
  FIT_MODES,
  sidesOf,
  spritesOf,
  zoomsFor,
  type FitMode,
  type Padding,
  type Sides,
  type Subject,
} from './camera-fit.js';
import { Shake } from './camera-shake.js';
import type { SceneHost } from './host.js';

/** @internal What a camera needs of its scene. */
export interface CameraScene {
  readonly world: World;
  readonly host: SceneHost | undefined;
  report(error: unknown): void;
  invalidate(): void;
}

export const MIN_ZOOM = 0.01;
export const MAX_ZOOM = 100;
const MAX_SHAKE = 1e6;

function finite(value: number, name: string): number {
  if (!Number.isFinite(value)) throw new RangeError(`Camera ${name} must be finite, not ${value}`);
  return value;
}

function checkZoom(zoom: number): number {
  if (!(zoom > 0)) throw new RangeError(`Camera zoom must be above 0, not ${zoom}`);
  return zoom;
}

/** One number stands for both axes. */
function zoomOn(axis: keyof Point, zoom: number | Point): number {
  return checkZoom(typeof zoom === 'object' ? zoom?.[axis] : zoom);
}

/**
 * A view of the world: screen = (world − position) × zoom.
 * Setting a property takes effect at once; the methods ease there when `smoothing` is set.
 */
export class Camera {
  /** Seconds in which the camera covers 63% of the way to where it is going; 0 jumps. */
  smoothing = 0;
  /** The lowest zoom that can be set. */
  minZoom = MIN_ZOOM;
  /** The highest zoom that can be set. */
  maxZoom = MAX_ZOOM;

  /** @internal The last chance to move it before a change of view is reported and drawn. */
  beforeReport: (() => void) | undefined;

  #scene: CameraScene | undefined;
  #moves = 0;
  readonly #across = new CameraAxis();
  readonly #down = new CameraAxis();
  #yUp = false;
  #target: Point | null = null;
  #limits: Rect | null = null;
  #shake = new Shake();
  /** The limits of zoom as they are while nobody has stated any. */
  #unstated = { minZoom: MIN_ZOOM, maxZoom: MAX_ZOOM };
  /** A `fit` that came before the view had a size. */
  #waitingFit: { moves: number; run(): void } | undefined;
  /** Whether it has been sent somewhere, and no frame has taken it along since. */
  #unattended = false;
  #hasFrameRequest = false;
  readonly #events = new EventBus<{ 'view-change': Camera }>((error) =>
    this.#scene ? this.#scene.report(error) : console.error(error),
  );
  readonly #reported = { x: 0, y: 0, zoomX: 1, zoomY: 1, width: 0, height: 0, yUp: false };

  constructor(viewWidth = 0, viewHeight = 0) {
    this.viewWidth = viewWidth;
    this.viewHeight = viewHeight;
  }

  /** @internal Goes up whenever it is told where to look. */
  get moveCount(): number {
    return this.#moves;
  }

  /** The view's width in screen pixels. The engine keeps it. */
  get viewWidth(): number {
    return this.#across.pixels;
  }

  set viewWidth(pixels: number) {
    this.#across.pixels = pixels;
  }

  /** The view's height in screen pixels. The engine keeps it. */
  get viewHeight(): number {
    return this.#down.pixels;
  }

  set viewHeight(pixels: number) {
    this.#down.pixels = pixels;
  }

  /** The world position of the view's left edge. */
  get x(): number {
    return this.#across.now.start;
  }

  set x(x: number) {
    this.#across.now.start = this.#across.goal.start = finite(x, 'x');
    this.#moved();
  }

  /** The least y in view: that of the top edge, or with `yUp` of the bottom one. */
  get y(): number {
    return this.#down.now.start;
  }

  set y(y: number) {
    this.#down.now.start = this.#down.goal.start = finite(y, 'y');
    this.#moved();
  }

  /** Screen pixels for each world unit. It sets both axes, and reads as `zoomX`. */
  get zoom(): number {
    return this.#across.now.zoom;
  }

  set zoom(zoom: number) {
    this.#jumpToZoom(zoom, this.#across, this.#down);
  }

  /** Screen pixels for each world unit across. */
  get zoomX(): number {
    return this.#across.now.zoom;
  }

  set zoomX(zoom: number) {
    this.#jumpToZoom(zoom, this.#across);
  }

  /** As `zoomX`, for the other axis. */
  get zoomY(): number {
    return this.#down.now.zoom;
  }

  set zoomY(zoom: number) {
    this.#jumpToZoom(zoom, this.#down);
  }

  /** Whether y grows upwards, as in a plot. The same part of the world shows, and images stay upright. */
  get yUp(): boolean {
    return this.#yUp;
  }

  set yUp(yUp: boolean) {
    this.#yUp = !!yUp;
    this.#scene?.invalidate();
  }

  /** The part of the world that shows, from its least x and y. Pass `out` to allocate nothing. */
  getView(out: Rect = emptyRect()): Rect {
    out.x = this.x;
    out.y = this.y;
    out.width = this.viewWidth / this.#across.now.zoom;
    out.height = this.viewHeight / this.#down.now.zoom;
    return out;
  }

  /** Hears of each new view, before it is drawn. Returns a function that stops listening. */
  on(name: 'view-change', listener: (camera: Camera) => void): () => void {
    checkChoice('camera event', name, ['view-change']);
    return this.#events.on(name, listener);
  }

  /** Puts the corner of the view that `x` and `y` name at a world position. */
  setPosition(x: number, y: number): void {
    finite(x, 'x');
    finite(y, 'y');
    this.#across.goal.start = x;
    this.#down.goal.start = y;
    this.#setOff();
  }

  /** Moves by a distance in world units. */
  move(dx: number, dy: number): void {
    this.setPosition(this.#across.goal.start + dx, this.#down.goal.start + dy);
  }

  /** Puts the middle of the view at a world position. */
  centerOn(x: number, y: number): void {
    this.setPosition(
      x - this.viewWidth * (0.5 / this.#across.goal.zoom),
      y - this.viewHeight * (0.5 / this.#down.goal.zoom),
    );
  }

  /**
   * Zooms both axes, or each by its own `x` and `y`, about a screen point, which keeps showing the
   * same place. Unless told, that is the corner at the camera's position.
   */
  setZoom(zoom: number | Point, screenX = 0, screenY?: number): void {
    const zoomX = this.#allowed(zoomOn('x', zoom));
    const zoomY = this.#allowed(zoomOn('y', zoom));
    const fromStart = screenY === undefined ? 0 : this.#turned(screenY);
    finite(screenX + fromStart, 'zoom point');
    this.#across.zoomAbout(zoomX, screenX);
    this.#down.zoomAbout(zoomY, fromStart);
    this.#setOff();
  }

  /** Multiplies the zoom, as `setZoom` sets it. One factor for both stops when either meets a limit. */
  zoomBy(factor: number | Point, screenX?: number, screenY?: number): void {
    const x = this.#across.goal.zoom;
    const y = this.#down.goal.zoom;
    let byX = zoomOn('x', factor);
    let byY = zoomOn('y', factor);
    if (typeof factor !== 'object' && x !== y) {
      byX = byY = clamp(factor, this.minZoom / Math.min(x, y), this.maxZoom / Math.max(x, y));
    }
    this.setZoom({ x: x * byX, y: y * byY }, screenX, screenY);
  }

  /**
   * Shows a rectangle of the world, or else every sprite that is drawn, within some screen pixels
   * of padding. It widens the limits of zoom if it must. With no sprite to show, it does nothing.
   */
  fit(rect?: Rect | null, padding: Padding = 0, mode: FitMode = 'fill'): void {
    if (rect != null) finite(rect.x + rect.y + rect.width + rect.height, 'rectangle to fit');
    checkChoice('mode of fit', mode, FIT_MODES);
    const sides = sidesOf(padding);
    if (!(this.viewWidth > 0 && this.viewHeight > 0)) {
      this.#waitingFit = { moves: this.#moves, run: () => this.fit(rect, sides, mode) };
      return;
    }
    const subject = rect ? { rect, margin: 0 } : this.#scene && spritesOf(this.#scene.world);
    if (subject) this.#show(subject, sides, mode);
  }

  /** Keeps anything with an `x` and a `y` in the middle of the view; `null` stops. */
  follow(target: Point | null): void {
    this.#target = target;
    this.#followTarget();
  }

  /** Keeps the view within a rectangle of the world; `null` frees it. */
  setLimits(limits: Rect | null): void {
    if (limits) finite(limits.x + limits.y + limits.width + limits.height, 'limits');
    this.#limits = limits;
    this.#confine();
  }

  /**
   * Shakes the picture by up to `strength` screen pixels each way, dying away over some seconds.
   * `x` and `y` stay as they are. It does nothing for a user who asks for reduced motion.
   */
  shake(strength = 8, seconds = 0.3): void {
    checkRange('The strength of a shake', strength, 0, MAX_SHAKE);
    checkRange('The seconds of a shake', seconds, 0, MAX_SHAKE);
    if (!strength || !seconds || prefersReducedMotion()) return;
    this.#shake.start(strength, seconds);
    this.#scene?.invalidate();
  }

  /** Where a world position is on screen. Pass `out` to allocate nothing. */
  worldToScreen(x: number, y: number, out: Point = { x: 0, y: 0 }): Point {
    out.x = (x - this.x) * this.#across.now.zoom + this.#shake.x;
    out.y = this.#turned((y - this.y) * this.#down.now.zoom) + this.#shake.y;
    return out;
  }

  /** Which world position a screen point shows. Pass `out` to allocate nothing. */
  screenToWorld(x: number, y: number, out: Point = { x: 0, y: 0 }): Point {
    out.x = (x - this.#shake.x) / this.#across.now.zoom + this.x;
    out.y = this.#turned(y - this.#shake.y) / this.#down.now.zoom + this.y;
    return out;
  }

  /** Lists the sprites that may be in view, at any rotation, and returns how many there are. */
  cullEntities(
    posX: ArrayLike<number>,
    posY: ArrayLike<number>,
    sizes: ArrayLike<number>,
    count: number,
    outIndices: { [index: number]: number; length: number },
  ): number {
    if (Math.min(posX.length, posY.length, sizes.length) < count) {
      throw new RangeError(`posX, posY and sizes need ${count} items`);
    }
    const zoomX = this.#across.now.zoom;
    const zoomY = this.#down.now.zoom;
    const x = this.x - this.#shake.x / zoomX;
    const y = this.y - this.#shake.y / (this.#yUp ? -zoomY : zoomY);
    const halfWidth = this.viewWidth / zoomX / 2;
    const halfHeight = this.viewHeight / zoomY / 2;
    let visible = 0;
    for (let i = 0; i < count; i++) {
      // A turned square reaches half its diagonal from its centre.
      const reach = Math.abs(sizes[i]) * Math.SQRT1_2;
      if (
        Math.abs(posX[i] - x - halfWidth) <= halfWidth + reach &&
        Math.abs(posY[i] - y - halfHeight) <= halfHeight + reach
      ) {
        outIndices[visible++] = i;
      }
    }
    if (visible > outIndices.length) throw new RangeError(`outIndices needs ${visible} items`);
    return visible;
  }

  /** @internal */
  joinScene(scene: CameraScene): void {
    this.#scene = scene;
  }

  /** @internal */
  resize(width: number, height: number): void {
    this.viewWidth = width;
    this.viewHeight = height;
    const waiting = this.#waitingFit;
    this.#waitingFit = undefined;
    if (waiting?.moves === this.#moves) {
      waiting.run();
      this.arrive();
    }
    this.#confine();
    this.#followTarget();
  }

  /** @internal */
  update(dt: number): void {
    this.#followTarget();
    this.#ease(dt);
    this.#unattended = false;
    if (this.#shake.left > 0 && dt > 0) {
      this.#shake.advance(dt);
      this.#scene?.invalidate();
    }
    this.reportView();
  }

  /** @internal Tells the listeners if the view is not the one that they last heard of. */
  reportView(): void {
    this.beforeReport?.();
    const last = this.#reported;
    const isInPlace = last.x === this.x && last.y === this.y && last.yUp === this.#yUp;
    const isAsNear = last.zoomX === this.#across.now.zoom && last.zoomY === this.#down.now.zoom;
    const isAsLarge = last.width === this.viewWidth && last.height === this.viewHeight;
    if (isInPlace && isAsNear && isAsLarge) return;
    last.x = this.x;
    last.y = this.y;
    last.yUp = this.#yUp;
    last.zoomX = this.#across.now.zoom;
    last.zoomY = this.#down.now.zoom;
    last.width = this.viewWidth;
    last.height = this.viewHeight;
    this.#events.emit('view-change', this);
  }

  /** @internal Has a matrix that takes screen pixels take positions in the world. */
  applyTo(matrix: Matrix): Matrix {
    return matrix
      .translate(this.#shake.x, this.#shake.y + this.#turned(0))
      .scale(this.#across.now.zoom, this.#yUp ? -this.#down.now.zoom : this.#down.now.zoom)
      .translate(-this.x, -this.y);
  }

  /** @internal Ends any easing at its goal. */
  arrive(): void {
    this.#across.arrive();
    this.#down.arrive();
  }

  /** @internal Ends any easing where it is. */
  halt(): void {
    for (const { now, goal } of [this.#across, this.#down]) Object.assign(goal, now);
  }

  /** @internal Returns a function that puts the view and every setting back as they are now. */
  checkpoint(): () => void {
    const { smoothing, minZoom, maxZoom, yUp } = this;
    const live = [this.#across.now, this.#across.goal, this.#down.now, this.#down.goal];
    const saved = live.map((stretch) => ({ ...stretch }));
    const target = this.#target;
    const limits = this.#limits;
    const unstated = this.#unstated;
    const dropListeners = this.#events.checkpoint();
    return () => {
      Object.assign(this, { smoothing, minZoom, maxZoom, yUp });
      live.forEach((stretch, i) => Object.assign(stretch, saved[i]));
      this.#target = target;
      this.#unstated = unstated;
      this.#shake = new Shake();
      this.#waitingFit = undefined;
      dropListeners();
      this.setLimits(limits);
    };
  }

  /** Between a screen y and the pixels from the edge at the camera's `y`, in either direction. */
  #turned(pixels: number): number {
    return this.#yUp ? this.viewHeight - pixels : pixels;
  }

  #allowed(zoom: number): number {
    return clamp(zoom, this.minZoom, this.maxZoom);
  }

  #jumpToZoom(zoom: number, axis: CameraAxis, other = axis): void {
    axis.now.zoom = axis.goal.zoom = this.#allowed(checkZoom(zoom));
    other.now.zoom = other.goal.zoom = axis.now.zoom;
    this.#moved();
  }

  #show(subject: Subject, { top, right, bottom, left }: Sides, mode: FitMode): void {
    const across = this.#across.goal;
    const down = this.#down.goal;
    const room = { x: this.viewWidth - left - right, y: this.viewHeight - top - bottom };
    const zooms = zoomsFor(subject, room, mode, { x: across.zoom, y: down.zoom });
    this.#admit(Math.min(zooms.x, zooms.y), Math.max(zooms.x, zooms.y));
    across.zoom = zooms.x;
    down.zoom = zooms.y;
    const { x, y, width, height } = subject.rect;
    this.setPosition(
      x + width / 2 - (left + room.x / 2) / zooms.x,
      y + height / 2 - this.#turned(top + room.y / 2) / zooms.y,
    );
  }

  /** Widens a stated limit just enough, and any other so that people can go on zooming from here. */
  #admit(least: number, most: number): void {
    const { minZoom, maxZoom } = this;
    if (least >= minZoom && most <= maxZoom) return;
    const roomy = {
      minZoom: Math.min(least * MIN_ZOOM, this.#unstated.minZoom),
      maxZoom: Math.max(most * MAX_ZOOM, this.#unstated.maxZoom),
    };
    this.minZoom = minZoom === this.#unstated.minZoom ? roomy.minZoom : Math.min(minZoom, least);
    this.maxZoom = maxZoom === this.#unstated.maxZoom ? roomy.maxZoom : Math.max(maxZoom, most);
    this.#unstated = roomy;
  }

  #followTarget(): void {
    const target = this.#target;
    if (target && Number.isFinite(target.x + target.y)) this.centerOn(target.x, target.y);
  }

  #ease(dt: number): void {
    if (!(this.smoothing > 0)) return this.arrive();
    if (!(dt > 0)) return;
    const share = 1 - Math.exp(-dt / this.smoothing);
    this.#across.approach(share);
    this.#down.approach(share);
  }

  /** Starts for a new goal. */
  #setOff(): void {
    this.#moved();
    const host = this.#scene?.host;
    if (!(this.smoothing > 0) || host?.still) return this.arrive();
    this.#unattended = true;
    if (host && !host.running) this.#easeWithoutLoop();
  }

  /** A paused canvas has no frames, so it asks for its own, until a script steps the scene. */
  #easeWithoutLoop(since = performance.now()): void {
    if (this.#hasFrameRequest || !globalThis.requestAnimationFrame) return;
    this.#hasFrameRequest = true;
    requestAnimationFrame((now) => {
      const { host } = this.#scene!;
      const isEasing = this.#across.isEasing || this.#down.isEasing;
      this.#hasFrameRequest = false;
      if (!isEasing || !this.#unattended || !host || host.running || host.destroyed) return;
      this.#ease((now - since) / 1000);
      host.invalidate();
      this.#easeWithoutLoop(now);
    });
  }

  #moved(): void {
    this.#moves++;
    this.#confine();
  }

  #confine(): void {
    this.#scene?.invalidate();
    const limits = this.#limits;
    if (!limits) return;
    this.#across.confine(limits.x, limits.width);
    this.#down.confine(limits.y, limits.height);
  }
}
