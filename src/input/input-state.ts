import type { Point } from '../math/point.js';
import type { EventBus } from '../support/event-bus.js';
import type { InputEventMap, PlacedEvent, SceneKeyEvent } from './events.js';

/** A pointer that is pressed, in the scene's screen pixels. */
export interface TouchPoint extends Point {
  readonly id: number;
}

/** The part of an `InputManager` that its feed writes. */
export interface InputState {
  readonly pointer: Readonly<Point> & { readonly inside: boolean };
  readonly touches: readonly TouchPoint[];
  readonly wheel: Point;
  readonly down: Set<string | number>;
  readonly pressed: Set<string | number>;
  readonly released: Set<string | number>;
  readonly events: EventBus<InputEventMap>;
  readonly intercept: Intercept | undefined;
  readonly focus: FocusScope | undefined;
}

/** The nodes of a scene, of which one may have the keys. */
export interface FocusScope {
  readonly isHeld: boolean;
  /** Moves the focus to the next node, or the first. Returns false, with none focused, past the last. */
  step(backwards: boolean): boolean;
  clear(): void;
  /** Returns true if a node kept the key from the scene's listeners. */
  sendKey(event: SceneKeyEvent): boolean;
}

/** Hears an event before the scene's listeners do. Returning true hides it from them. */
export type Intercept = (event: PlacedEvent, stopped: boolean) => boolean;

/** Letters match in either case, so that Shift and Caps Lock do not break W, A, S and D. */
export function foldCase(key: string): string {
  return key.length === 1 ? key.toLowerCase() : key;
}
