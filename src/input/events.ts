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

/** Two fingers moving apart or together, or the same on a trackpad. It lies midway between them. */
export interface ScenePinchEvent
  extends SceneEvent<'pinch', PointerEvent | WheelEvent>, ScenePosition {
  /** The factor by which their distance has grown since the last such event. */
  readonly scale: number;
  /** The first finger; not from a trackpad. */
  readonly id?: number;
}

/** Two fingers turning round each other. It lies midway between them. */
export interface SceneRotateEvent extends SceneEvent<'rotate', PointerEvent>, ScenePosition {
  /** Radians since the last such event, clockwise on screen. */
  readonly rotation: number;
  /** The first finger. */
  readonly id: number;
}

export type SwipeDirection = 'left' | 'right' | 'up' | 'down';

/** One pointer let go while it moves fast. It comes just before the `pointerup`. */
export interface SceneSwipeEvent extends SceneEvent<'swipe', PointerEvent>, ScenePosition {
  readonly direction: SwipeDirection;
  /** Screen pixels a second. */
  readonly vx: number;
  readonly vy: number;
  readonly id: number;
}

/** Files being dragged over the widget, dropped on it, or gone from it. */
export interface SceneFileEvent
  extends SceneEvent<`file${'over' | 'drop' | 'leave'}`, DragEvent>, ScenePosition {
  /** Empty but on `filedrop`: a browser shows them no sooner. */
  readonly files: readonly File[];
}

export type GestureEvent = ScenePinchEvent | SceneRotateEvent | SceneSwipeEvent;
/** Any event that happens at a place. */
export type PlacedEvent = ScenePointerEvent | SceneWheelEvent | GestureEvent | SceneFileEvent;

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
  pinch: ScenePinchEvent;
  rotate: SceneRotateEvent;
  swipe: SceneSwipeEvent;
  fileover: SceneFileEvent;
  filedrop: SceneFileEvent;
  fileleave: SceneFileEvent;
}

/** Whether a `pointerdown` or `pointerup` is of one button while another stays held. */
export function isChord({ type, native }: RawPointerEvent): boolean {
  return native.type === 'pointermove' && (type === 'pointerdown' || type === 'pointerup');
}

type Raw<Event> = Event extends unknown ? Omit<Event, 'worldX' | 'worldY'> : never;
export type RawPointerEvent = Raw<ScenePointerEvent>;

/** An event before a scene's camera has placed it in the world. */
export type RawEvent = SceneKeyEvent | Raw<PlacedEvent>;
