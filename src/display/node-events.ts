import type { ScenePosition } from '../input/events.js';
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

/** All of them bubble, but for `pointerenter` and `pointerleave`. */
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
