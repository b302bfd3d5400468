import type { ScenePointerEvent, SceneWheelEvent } from '../input/events.js';
import type { Point } from '../math/point.js';
import type { DisplayNode } from './node.js';
import type { NodeEventType } from './node-events.js';
import type { Stage } from './stage.js';

type Source = ScenePointerEvent | SceneWheelEvent;

interface Pointer {
  last: ScenePointerEvent;
  /** The node that it is over, then that one's ancestors. */
  over: DisplayNode[];
  pressed?: DisplayNode;
  /** The draggable node that it holds, by which point, and where on screen it took hold. */
  grip?: { node: DisplayNode; offset: Point; from: Point; dragging?: boolean };
}

/** Screen pixels that a press may wander and still be a click. */
const DRAG_DISTANCE = 4;

function lineOf(node: DisplayNode | undefined): DisplayNode[] {
  return node ? [node, ...node.ancestors()] : [];
}

/** Turns a scene's pointer input into the events of its nodes. */
export class Pointers {
  readonly #stage: Stage;
  readonly #pointers = new Map<number, Pointer>();
  /** The mouse or pen, while it is over the widget. */
  #hovering: Pointer | undefined;
  #stopped = false;
  readonly #world: Point = { x: 0, y: 0 };

  constructor(stage: Stage) {
    this.#stage = stage;
    stage.scene.inputManager.intercept = (event, stopped) => {
      this.#stopped = false;
      try {
        if (event.type === 'wheel') this.#send('wheel', this.#pick(event), event);
        else this.#receive(event, stopped);
      } catch (error) {
        stage.scene.runtime.report(error);
      }
      if (this.#stopped) event.stop();
      return this.#stopped;
    };
  }

  /** Nodes move under a mouse that is still, too. */
  update(): void {
    const pointer = this.#hovering;
    if (!pointer || pointer.grip) return;
    const { input, report } = this.#stage.scene.runtime;
    try {
      this.#hover(pointer, input.feed?.blocked ? undefined : this.#pick(pointer.last));
    } catch (error) {
      report(error);
    }
  }

  clear(): void {
    this.#pointers.clear();
    this.#hovering = undefined;
  }

  #pick({ x, y, overlay }: Source): DisplayNode | undefined {
    const { scene, top, screen } = this.#stage;
    const { viewWidth, viewHeight } = scene.runtime.camera;
    if (overlay || x < 0 || y < 0 || x > viewWidth || y > viewHeight) return;
    this.#stage.followCamera();
    const wanted = scene.root.listeners.length > 0;
    return top.pick(screen.apply(x, y, this.#world), wanted);
  }

  #receive(event: ScenePointerEvent, stopped: boolean): void {
    const { id, inside, worldX, worldY } = event;
    const pointer = this.#pointers.get(id) ?? { last: event, over: [] };
    // The release is lost if a modal scene came in between.
    const lost =
      pointer.pressed &&
      event.type === 'pointermove' &&
      !this.#stage.scene.inputManager.touches.some((touch) => touch.id === id);
    const type = lost ? 'pointercancel' : event.type;
    const hit = inside && !stopped ? this.#pick(event) : undefined;
    const ends = type === 'pointerup' || type === 'pointercancel';
    const hovers = inside && event.native.pointerType !== 'touch';
    const { grip, pressed } = pointer;
    this.#pointers.set(id, pointer);
    pointer.last = event;
    if (hovers) this.#hovering = pointer;
    else if (this.#hovering === pointer) this.#hovering = undefined;
    if (!grip?.dragging) this.#hover(pointer, hit);

    if (type === 'pointerdown') {
      const node = event.button ? undefined : lineOf(hit).find((one) => one.draggable);
      const held = node?.toParent(worldX, worldY);
      pointer.pressed = hit;
      pointer.grip = node && {
        node,
        from: event,
        offset: { x: node.x - held!.x, y: node.y - held!.y },
      };
    }
    // What was pressed goes on hearing the pointer, wherever that goes.
    if (type !== 'pointerleave') this.#send(type, pointer.pressed ?? hit, event);
    if (pointer.grip && !ends) this.#stopped = true;

    if (type === 'pointermove' && grip?.node.draggable && grip.node.stage === this.#stage) {
      const { node, offset, from } = grip;
      if (!grip.dragging && Math.hypot(event.x - from.x, event.y - from.y) > DRAG_DISTANCE) {
        grip.dragging = true;
        this.#send('dragstart', node, event);
      }
      const { x, y } = node.toParent(worldX, worldY);
      if (grip.dragging && isFinite(x + y)) {
        node.x = x + offset.x;
        node.y = y + offset.y;
        this.#send('drag', node, event);
      }
    }
    if (ends) {
      pointer.pressed = pointer.grip = undefined;
      const line = lineOf(hit);
      if (grip?.dragging) this.#send('dragend', grip.node, event);
      else if (type === 'pointerup' && !event.button) {
        this.#send(
          'click',
          lineOf(pressed).find((node) => line.includes(node)),
          event,
        );
      }
      this.#hover(pointer, hovers ? hit : undefined);
    }
    if (!pointer.pressed && !pointer.over.length) this.#pointers.delete(id);
  }

  #hover(pointer: Pointer, hit: DisplayNode | undefined): void {
    if (hit !== pointer.over[0]) this.#cross(pointer, lineOf(hit));
  }

  #cross(pointer: Pointer, over: DisplayNode[]): void {
    const { over: before, last } = pointer;
    pointer.over = over;
    this.#pointers.set(last.id, pointer);
    for (const node of before)
      if (!over.includes(node)) this.#send('pointerleave', node, last, false);
    for (const node of [...over].reverse()) {
      if (!before.includes(node)) this.#send('pointerenter', node, last, false);
    }
  }

  #send(
    type: NodeEventType,
    target: DisplayNode | undefined,
    source: Source,
    bubbles = true,
  ): void {
    if (!target) return;
    const { root, runtime } = this.#stage.scene;
    const world = runtime.camera.screenToWorld(source.x, source.y);
    let stopped = false;
    const stop = (): void => {
      this.#stopped = stopped = true;
    };
    for (const node of bubbles ? [...lineOf(target), undefined] : [target]) {
      for (const [wanted, listener] of (node ?? root).listeners) {
        if (wanted !== type) continue;
        const { x: localX, y: localY } = node?.toLocal(world) ?? world;
        try {
          listener({
            ...source,
            type,
            target,
            worldX: world.x,
            worldY: world.y,
            localX,
            localY,
            stop,
          });
        } catch (error) {
          runtime.report(error);
        }
      }
      if (stopped) return;
    }
  }
}
