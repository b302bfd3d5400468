export type { InputEventMap, SceneKeyEvent, ScenePointerEvent, SceneWheelEvent } from './events.js';
export type { GamepadState } from './gamepad.js';
export { InputManager, type PointerState, type TouchPoint } from './input-manager.js';
