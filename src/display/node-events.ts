import type { InputEventMap, ScenePosition } from '../input/events.js';
import type { DisplayNode } from './node.js';

export const NODE_EVENTS = [
  'pointerdown',
  'pointermove',
  'pointerup',
  'pointercancel',
  'pointerenter',
  'pointerleave',
  'click',
  'dragstart',
  'drag',
  'dragend',
  'wheel',
] as const;

const GESTURE_EVENTS = ['pinch', 'rotate', 'swipe'] as const;
const FILE_EVENTS = ['fileover', 'filedrop', 'fileleave'] as const;
/** The events that go to the node at a place. */
export const POINTED_EVENTS = [...NODE_EVENTS, ...GESTURE_EVENTS, ...FILE_EVENTS];
export const KEYBOARD_EVENTS = ['focus', 'blur', 'keydown', 'keyup'];

export function isCustomEvent(type: string): boolean {
  return typeof type === 'string' && type.includes(':');
}

/** A node's pointer events. All of them bubble, but for `pointerenter` and `pointerleave`. */
export type NodeEventType = (typeof NODE_EVENTS)[number];

/** What a pointer did to a node. */
export interface NodeEvent extends Omit<ScenePosition, 'overlay'> {
  readonly type: NodeEventType;
  /** The node that it happened to, which may be a descendant of the one that listens. */
  readonly target: DisplayNode;
  /** In the coordinates of the node that listens. */
  readonly localX: number;
  readonly localY: number;
  /** Tells the fingers apart; not on a wheel event. */
  readonly id?: number;
  /** The button that changed: 0 main, 1 middle, 2 secondary. */
  readonly button?: number;
  /** On a wheel event, in CSS pixels. */
  readonly deltaX?: number;
  readonly deltaY?: number;
  /** The browser's event, for modifier keys, pressure and the like. */
  readonly native: PointerEvent | WheelEvent;
  /** Keeps it from the ancestors, the scene's input listeners and the scenes below. */
  stop(): void;
}

/** Hears a node's pointer events. */
export type NodeListener = (event: NodeEvent) => void;

/** What every event of a node has. */
export interface TreeEvent<Type extends string = string> {
  readonly type: Type;
  /** The node that it happened to, which may be a descendant of the one that listens. */
  readonly target: DisplayNode;
  /** Keeps it from the ancestors, and input also from the scene's listeners and the scenes below. */
  stop(): void;
}

/** An event that `node.emit` sent. */
export interface CustomNodeEvent<Detail = unknown> extends TreeEvent {
  readonly detail: Detail;
}

/** What `node.on` and `root.on` hear, by name. Add your own to it, to give their details a type. */
export interface NodeEventMap extends Record<NodeEventType, NodeEvent> {
  pinch: InputEventMap['pinch'] & TreeEvent & Pick<NodeEvent, 'localX' | 'localY'>;
  rotate: InputEventMap['rotate'] & TreeEvent & Pick<NodeEvent, 'localX' | 'localY'>;
  swipe: InputEventMap['swipe'] & TreeEvent & Pick<NodeEvent, 'localX' | 'localY'>;
  fileover: InputEventMap['fileover'] & TreeEvent & Pick<NodeEvent, 'localX' | 'localY'>;
  filedrop: NodeEventMap['fileover'];
  fileleave: NodeEventMap['fileover'];
  focus: TreeEvent<'focus'>;
  blur: TreeEvent<'blur'>;
  keydown: InputEventMap['keydown'] & TreeEvent;
  keyup: NodeEventMap['keydown'];
  [custom: `${string}:${string}`]: CustomNodeEvent;
}
