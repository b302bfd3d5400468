import type { Point } from '../math/point.js';
import type { RawEvent } from './events.js';
import type { FocusScope } from './input-state.js';

/** A point of the view, in the scenes' screen pixels, and whether it is over the widget. */
export interface Place extends Point {
  inside: boolean;
}

/** A pointer, from its first button going down to its last coming up. */
export interface Press {
  readonly id: number;
  place: Place;
  /** As in `PointerEvent.buttons`. */
  buttons: number;
}

/** Where one scene takes its input. */
export interface Receiver {
  /** How often the widget was clicked or tapped, whatever lay over it. */
  taps: number;
  readonly focus: FocusScope | undefined;
  receive(event: RawEvent, stopped: boolean): void;
  /** Moves the pointer, with no event. Without a place, it has left the widget. */
  hover(place: Place | undefined): void;
  /** Takes a key for down, with no event, and not for just pressed. */
  holdKey(code: string, key: string): void;
  releaseKeys(): void;
}

/** What the sources of input feed. */
export interface InputHost {
  /** Maps a place on the canvas, 0 to 1 each way, to the scene's screen pixels. */
  toScene(u: number, v: number, out: Point): void;
  /** The scenes' feeds, top first. */
  feeds(): readonly Receiver[];
}

/** Passes an event down through the scenes. */
export function send(host: InputHost, native: Event, fields: object): void {
  let stopped = false;
  const stop = (): void => {
    stopped = true;
  };
  const event = { type: native.type, native, stop, ...fields } as RawEvent;
  for (const feed of host.feeds()) feed.receive(event, stopped);
}

export function listen(
  target: EventTarget,
  types: string[],
  listener: (event: never) => void,
  options: AddEventListenerOptions,
): void {
  for (const type of types) target.addEventListener(type, listener as EventListener, options);
}
