// Values of a pointer event's `button`.
export const MAIN_BUTTON = 0;
export const MIDDLE_BUTTON = 1;
/** The bit of each button in `PointerEvent.buttons`. */
export const BUTTON_BITS = [1, 4, 2, 8, 16];

/** What every input event has. */
export interface SceneEvent<Type, Native> {
  readonly type: Type;
  /** The browser's event, for modifier keys, pressure and the like. */
  readonly native: Native;
  /** Keeps the event from the scenes below this one. */
  stop(): void;
}

/** A key going down or up. A held key does not repeat. */
export interface SceneKeyEvent extends SceneEvent<'keydown' | 'keyup', KeyboardEvent> {
  readonly key: string;
  readonly code: string;
}

/** Where a pointer or wheel event happened. */
export interface ScenePosition {
  /** In the scene's screen pixels. */
  readonly x: number;
  readonly y: number;
  readonly worldX: number;
  readonly worldY: number;
  /** Whether it hit something other than the canvas, such as HTML lying over it. */
  readonly overlay: boolean;
}

/** A mouse, a finger or a pen. */
export interface ScenePointerEvent
  extends
    SceneEvent<`pointer${'down' | 'move' | 'up' | 'cancel' | 'leave'}`, PointerEvent>,
    ScenePosition {
  /** Tells the fingers apart. */
  readonly id: number;
  /** The button that changed: 0 main, 1 middle, 2 secondary. */
  readonly button: number;
  /** Whether it is over the widget. A drag goes on reporting after it has left. */
  readonly inside: boolean;
}

/** A turn of the wheel, or a scroll on a trackpad. */
export interface SceneWheelEvent extends SceneEvent<'wheel', WheelEvent>, ScenePosition {
  /** In CSS pixels. */
  readonly deltaX: number;
  readonly deltaY: number;
}

/** The events of `InputManager.on`. */
export interface InputEventMap {
  pointerdown: ScenePointerEvent;
  pointermove: ScenePointerEvent;
  pointerup: ScenePointerEvent;
  pointercancel: ScenePointerEvent;
  pointerleave: ScenePointerEvent;
  wheel: SceneWheelEvent;
  keydown: SceneKeyEvent;
  keyup: SceneKeyEvent;
}

/** Whether a `pointerdown` or `pointerup` is of one button while another stays held. */
export function isChord({ type, native }: RawPointerEvent): boolean {
  return native.type === 'pointermove' && (type === 'pointerdown' || type === 'pointerup');
}

type Raw<Event> = Omit<Event, 'worldX' | 'worldY'>;
export type RawPointerEvent = Raw<ScenePointerEvent>;

/** An event before a scene's camera has placed it in the world. */
export type RawEvent = SceneKeyEvent | RawPointerEvent | Raw<SceneWheelEvent>;
