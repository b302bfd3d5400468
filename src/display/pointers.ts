import {
  isChord,
  MAIN_BUTTON,
  type ScenePointerEvent,
  type GestureEvent,
  type PlacedEvent,
  type SceneFileEvent,
} from '../input/events.js';
import type { InputManager } from '../input/input-manager.js';
import { Matrix } from '../math/matrix.js';
import type { Point } from '../math/point.js';
import type { Branch, SharedStage } from './branch.js';
import { bubble, isHeard } from './bubble.js';
import { pick } from './hit-test.js';
import type { POINTED_EVENTS } from './node-events.js';

/** A pointer's hold on a draggable node. */
interface Grip {
  branch: Branch;
  /** From the pointer to the node's position, in the coordinates of the node's parent. */
  offset: Point;
  /** Where on screen it took hold. */
  from: Point;
  dragging: boolean;
}

interface Pointer {
  last: ScenePointerEvent;
  /** The node that it is over, then that one's ancestors. */
  over: Branch[];
  pressed?: Branch;
  grip?: Grip;
  /** Whether a node has heard a gesture of this press, which is then no click. */
  hasGestured?: boolean;
}

/** Screen pixels that a press may wander and still be a click. */
const DRAG_DISTANCE = 4;

/** The presses that have focused a node, which the scenes below must then leave it. */
const focusingPresses = /* @__PURE__ */ new WeakSet<Event>();

function lineageOf(branch: Branch | undefined): Branch[] {
  return branch?.lineage() ?? [];
}

/** Where an event lies in the coordinates that a node's x and y are in. */
function inParentOf(branch: Branch, { worldX, worldY }: PlacedEvent): Point {
  return new Matrix().copy(branch.outerMatrix).invert().apply(worldX, worldY);
}

/** Takes hold of what was pressed, or of its nearest ancestor that can be dragged. */
function takeHold(pressed: Branch | undefined, event: ScenePointerEvent): Grip | undefined {
  const branch = lineageOf(pressed).find(({ node }) => node.draggable);
  if (!branch || event.button !== MAIN_BUTTON) return undefined;
  const held = inParentOf(branch, event);
  const offset = { x: branch.node.x - held.x, y: branch.node.y - held.y };
  return { branch, offset, from: event, dragging: false };
}

/** Turns a scene's pointer input into the events of its nodes. */
export class Pointers {
  readonly #stage: SharedStage;
  readonly #input: InputManager;
  readonly #pointers = new Map<number, Pointer>();
  /** The mouse or pen, while it is over the widget. */
  #hovering: Pointer | undefined;
  /** The node that files are being dragged over. */
  #underFiles: Branch | undefined;
  /** Whether the tree keeps the present event to itself. */
  #claimed = false;
  readonly #world: Point = { x: 0, y: 0 };

  constructor(stage: SharedStage) {
    this.#stage = stage;
    this.#input = stage.host.input;
    this.#input.intercept = (event, stopped) => this.#intercept(event, stopped);
  }

  /** Nodes move under a mouse that is still, too. */
  update(): void {
    const pointer = this.#hovering;
    if (!pointer || pointer.grip) return;
    try {
      this.#hover(pointer, this.#input.feed?.blocked ? undefined : this.#pick(pointer.last));
    } catch (error) {
      this.#stage.host.report(error);
    }
  }

  clear(): void {
    this.#pointers.clear();
    this.#hovering = this.#underFiles = undefined;
  }

  #intercept(event: PlacedEvent, stopped: boolean): boolean {
    this.#claimed = false;
    try {
      if (event.type === 'wheel') this.#send('wheel', this.#pick(event), event);
      else if ('button' in event) this.#receive(event, stopped);
      else if ('files' in event) this.#receiveFiles(event);
      else this.#receiveGesture(event);
    } catch (error) {
      this.#stage.host.report(error);
    }
    if (this.#claimed) event.stop();
    return this.#claimed;
  }

  #pick({ x, y, overlay }: PlacedEvent): Branch | undefined {
    const { host, top, screen } = this.#stage;
    const { viewWidth, viewHeight } = host.camera;
    if (overlay || x < 0 || y < 0 || x > viewWidth || y > viewHeight) return undefined;
    this.#stage.followCamera();
    return pick(top, screen.apply(x, y, this.#world), this.#stage.rootListeners.hearPointers);
  }

  #receive(event: ScenePointerEvent, stopped: boolean): void {
    const { id, inside } = event;
    const pointer = this.#pointers.get(id) ?? { last: event, over: [] };
    const type = this.#missedRelease(pointer, event) ? 'pointercancel' : event.type;
    const hit = inside && !stopped ? this.#pick(event) : undefined;
    const hovers = inside && event.native.pointerType !== 'touch';
    this.#pointers.set(id, pointer);
    pointer.last = event;
    if (hovers) this.#hovering = pointer;
    else if (this.#hovering === pointer) this.#hovering = undefined;
    if (!pointer.grip?.dragging) this.#hover(pointer, hit);

    // Another button, worked while one is held, is heard but neither takes hold nor lets go.
    const isAside = isChord(event) && event.button !== MAIN_BUTTON;
    if (type === 'pointerdown' && !isAside) {
      pointer.pressed = hit;
      pointer.grip = takeHold(hit, event);
      pointer.hasGestured = false;
      this.#focusPressed(hit, event);
    }
    // What was pressed goes on hearing the pointer, wherever that goes.
    if (type !== 'pointerleave') this.#send(type, pointer.pressed ?? hit, event);

    if ((type === 'pointerup' && !isAside) || type === 'pointercancel') {
      const mayClick = type === 'pointerup' && event.button === MAIN_BUTTON && !pointer.hasGestured;
      this.#release(pointer, mayClick ? hit : undefined, event);
      this.#hover(pointer, hovers ? hit : undefined);
    } else if (pointer.grip) {
      this.#claimed = true;
      if (type === 'pointermove') this.#drag(pointer.grip, event);
    }
    if (!pointer.pressed && !pointer.over.length) this.#pointers.delete(id);
  }

  /** A press focuses the nearest node that can take the focus, in the top scene that has one. */
  #focusPressed(pressed: Branch | undefined, { native }: ScenePointerEvent): void {
    const { focus } = this.#stage;
    const branch = lineageOf(pressed).find(({ node }) => node.focusable);
    if (!branch || focusingPresses.has(native)) return focus.clear();
    focusingPresses.add(native);
    focus.give(branch);
  }

  /** A release does not arrive if a modal scene came in between. */
  #missedRelease({ pressed }: Pointer, { type, id }: ScenePointerEvent): boolean {
    if (!pressed || type !== 'pointermove') return false;
    return !this.#input.touches.some((touch) => touch.id === id);
  }

  #drag(grip: Grip, event: ScenePointerEvent): void {
    const { branch, offset, from } = grip;
    const { node } = branch;
    if (!node.draggable || branch.stage !== this.#stage) return;
    if (!grip.dragging) {
      if (Math.hypot(event.x - from.x, event.y - from.y) <= DRAG_DISTANCE) return;
      grip.dragging = true;
      this.#send('dragstart', branch, event);
    }
    const { x, y } = inParentOf(branch, event);
    if (!Number.isFinite(x + y)) return;
    node.x = x + offset.x;
    node.y = y + offset.y;
    this.#send('drag', branch, event);
  }

  /** Ends a drag, or else clicks the nearest node that holds both what was pressed and `under`. */
  #release(pointer: Pointer, under: Branch | undefined, event: ScenePointerEvent): void {
    const { pressed, grip } = pointer;
    pointer.pressed = undefined;
    pointer.grip = undefined;
    if (grip?.dragging) return this.#send('dragend', grip.branch, event);
    const released = lineageOf(under);
    const clicked = lineageOf(pressed).find((branch) => released.includes(branch));
    this.#send('click', clicked, event);
  }

  #hover(pointer: Pointer, hit: Branch | undefined): void {
    const { over: before, last } = pointer;
    if (hit === before[0]) return;
    const over = lineageOf(hit);
    pointer.over = over;
    this.#pointers.set(last.id, pointer);
    for (const branch of before) {
      if (!over.includes(branch)) this.#send('pointerleave', branch, last);
    }
    for (const branch of [...over].reverse()) {
      if (!before.includes(branch)) this.#send('pointerenter', branch, last);
    }
  }

  /** Sends a gesture to the nearest node that holds all that its first two fingers pressed. */
  #receiveGesture(event: GestureEvent): void {
    if (event.id === undefined) return this.#send(event.type, this.#pick(event), event);
    const fingers = this.#input.touches.slice(0, 2).map(({ id }) => this.#pointers.get(id));
    const pressed = fingers.flatMap((finger) => finger?.pressed ?? []);
    const holdsAll = (branch: Branch): boolean =>
      pressed.every((one) => one.lineage().includes(branch));
    const target = lineageOf(pressed[0]).find(holdsAll) ?? pressed[0];
    for (const finger of fingers) {
      if (finger?.grip) this.#claimed = true;
      if (finger && isHeard(target, event.type)) finger.hasGestured = true;
    }
    this.#send(event.type, target, event);
  }

  #receiveFiles(event: SceneFileEvent): void {
    const hit = event.type === 'fileleave' ? undefined : this.#pick(event);
    if (hit !== this.#underFiles) this.#send('fileleave', this.#underFiles, event);
    this.#underFiles = hit;
    this.#claimed = false;
    if (isHeard(hit, 'filedrop')) event.native.preventDefault();
    this.#send(event.type, hit, event);
  }

  #send(
    type: (typeof POINTED_EVENTS)[number],
    target: Branch | undefined,
    source: PlacedEvent,
  ): void {
    if (!target) return;
    const stage = this.#stage;
    const world = stage.host.camera.screenToWorld(source.x, source.y);
    const fieldsFor = (branch: Branch | undefined): object => {
      const { x: localX, y: localY } = branch?.node.toLocal(world) ?? world;
      return { localX, localY };
    };
    const rises = type !== 'pointerenter' && type !== 'pointerleave';
    const fields = { ...source, type, worldX: world.x, worldY: world.y };
    if (!bubble(target, fields, { rises, stage, fieldsFor })) this.#claimed = true;
  }
}
