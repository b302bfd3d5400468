import {
  isChord,
  MIDDLE_BUTTON,
  type ScenePointerEvent,
  type SceneWheelEvent,
} from '../input/events.js';
import { clamp } from '../math/numbers.js';
import type { Point } from '../math/point.js';
import { checkChoice } from '../support/checks.js';
import type { ScenePart } from './part.js';
import type { Scene } from './scene.js';

const AXES = ['both', 'x', 'y'] as const;
/** The axes along which people can pan and zoom. */
export type CameraAxes = (typeof AXES)[number];

export interface CameraControlsOptions {
  /** With `x` or `y`, the other axis stays as it is. `both` by default. */
  axes?: CameraAxes;
}

/** Screen pixels a second, while an arrow key is held. */
const KEY_PAN = 600;
/** Doublings a second, while + or − is held. */
const KEY_ZOOM = 1.5;
/** The seconds that one key press stands for when no frames are running. */
const KEY_NUDGE = 0.15;
/** Pixels of wheel for each doubling. A trackpad's pinch comes in much smaller amounts. */
const WHEEL_DOUBLING = 400;
const PINCH_DOUBLING = 70;

/** 1 or -1 while only one of two opposed keys is held, and otherwise 0. */
function direction(forwards: boolean, backwards: boolean): number {
  if (forwards === backwards) return 0;
  return forwards ? 1 : -1;
}

/** The middle of some pointers, and their mean distance from it. */
function gripOf(pointers: Point[]): Point & { span: number } {
  const mean = (of: (pointer: Point) => number): number =>
    pointers.reduce((sum, pointer) => sum + of(pointer), 0) / pointers.length;
  const x = mean((pointer) => pointer.x);
  const y = mean((pointer) => pointer.y);
  return { x, y, span: mean((pointer) => Math.hypot(pointer.x - x, pointer.y - y)) };
}

/**
 * Lets people move a scene's camera: drag to pan, wheel or pinch to zoom and, with the focus,
 * the arrow keys, + and −. Give it to `scene.add`.
 */
export class CameraControls implements ScenePart {
  #scene!: Scene;
  #unsubscribe: (() => void)[] = [];
  /** Where each pointer that was pressed on the canvas was last seen. */
  readonly #pointers = new Map<number, Point>();
  /** Whether the last key was part of a browser shortcut, such as Ctrl and +. */
  #shortcut = false;
  #options: CameraControlsOptions = {};

  constructor(options: CameraControlsOptions = {}) {
    this.set(options);
  }

  /** The options that it has been given. */
  get options(): Readonly<CameraControlsOptions> {
    return this.#options;
  }

  /** Changes some options; `undefined` restores a default. */
  set(changes: CameraControlsOptions): void {
    const options = { ...this.#options, ...changes };
    checkChoice('axes', options.axes ?? 'both', AXES);
    this.#options = options;
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    const input = scene.inputManager;
    this.#scene = scene;
    input.capturesGestures = true;
    this.#unsubscribe = [
      input.on('pointerdown', (event) => {
        const { id, x, y, button, overlay } = event;
        // A right click in the middle of a pan does not end it.
        if (isChord(event) && button > MIDDLE_BUTTON) return;
        if (overlay || button > MIDDLE_BUTTON) this.#pointers.delete(id);
        else this.#pointers.set(id, { x, y });
      }),
      input.on('pointermove', (event) => this.#drag(event)),
      input.on('wheel', (event) => this.#wheel(event)),
      input.on('keydown', ({ native }) => {
        this.#shortcut = native.ctrlKey || native.metaKey || native.altKey;
        if (!scene.runtime.host?.running) this.update(KEY_NUDGE);
      }),
    ];
  }

  /** @internal */
  update(dt: number): void {
    if (this.#shortcut) return;
    const input = this.#scene.inputManager;
    const camera = this.#scene.getCamera();
    const across = direction(input.isKeyDown('ArrowRight'), input.isKeyDown('ArrowLeft'));
    const down = direction(input.isKeyDown('ArrowDown'), input.isKeyDown('ArrowUp'));
    const closer = direction(input.isKeyDown('+') || input.isKeyDown('='), input.isKeyDown('-'));
    const dx = this.#axes === 'y' ? 0 : across / camera.zoomX;
    const downwards = camera.yUp ? -1 : 1;
    const dy = this.#axes === 'x' ? 0 : (down * downwards) / camera.zoomY;
    if (dx || dy) camera.move(dx * KEY_PAN * dt, dy * KEY_PAN * dt);
    if (!closer) return;
    this.#zoomBy(2 ** (closer * KEY_ZOOM * dt), camera.viewWidth / 2, camera.viewHeight / 2);
  }

  /** @internal A held key moves the camera, which wakes the scene. */
  isIdle(): boolean {
    return true;
  }

  /** @internal */
  detach(): void {
    this.#scene.inputManager.capturesGestures = false;
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
    this.#pointers.clear();
  }

  get #axes(): CameraAxes {
    return this.#options.axes ?? 'both';
  }

  #drag({ id, x, y }: ScenePointerEvent): void {
    const pointers = this.#pointers;
    const { touches } = this.#scene.inputManager;
    for (const held of pointers.keys()) {
      if (!touches.some((touch) => touch.id === held)) pointers.delete(held);
    }
    if (!pointers.has(id)) return;
    const before = gripOf([...pointers.values()]);
    pointers.set(id, { x, y });
    const after = gripOf([...pointers.values()]);

    // What is held stays under the fingers, so there is no easing.
    const camera = this.#scene.getCamera();
    const held = camera.screenToWorld(before.x, before.y);
    camera.halt();
    if (before.span && after.span) this.#zoomBy(after.span / before.span, before.x, before.y);
    camera.arrive();
    const under = camera.screenToWorld(after.x, after.y);
    if (this.#axes !== 'y') camera.x += held.x - under.x;
    if (this.#axes !== 'x') camera.y += held.y - under.y;
  }

  #wheel({ x, y, deltaY, overlay, native }: SceneWheelEvent): void {
    if (overlay) return;
    const doublings = -deltaY / (native.ctrlKey ? PINCH_DOUBLING : WHEEL_DOUBLING);
    this.#zoomBy(2 ** clamp(doublings, -1, 1), x, y);
  }

  #zoomBy(factor: number, x: number, y: number): void {
    const factors = this.#axes === 'both' ? factor : { x: 1, y: 1, [this.#axes]: factor };
    this.#scene.getCamera().zoomBy(factors, x, y);
  }
}
