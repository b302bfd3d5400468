export type { Color, Rgb } from '../math/color.js';
export { Matrix } from '../math/matrix.js';
export type { Point } from '../math/point.js';
export type { Rect } from '../math/rect.js';
export { resolveScaleMode, type ScaleLayout, type ScaleMode } from '../math/scale-mode.js';
export type { BackendChoice, BackendName, BlendMode } from '../render/backend.js';
export type { Rotations } from '../render/bulk.js';
export { detectFeatures, type DeviceClass, type Features } from '../render/features.js';
export {
  Renderer,
  Renderer as WebGLBatchRenderer,
  type RendererOptions,
  type SpriteDrawing,
} from '../render/renderer.js';
export { Frame, Texture, type FrameLayout, type TextureSource } from '../render/texture.js';
export { Camera } from '../scene/camera.js';
export type { Entity } from '../scene/entity.js';
export { EventBus } from '../memory/event-bus.js';
export type { SceneDebugData, ScenePart } from '../scene/part.js';
export { SceneBuilder } from '../scene/scene-builder.js';
export type { SceneChange, SceneManager } from '../scene/scene-manager.js';
export { Scene } from '../scene/scene.js';
export type { Fade, Slot, SwitchOptions } from '../scene/slot.js';
export { StateMachine, type StateMachineInfo } from '../scene/state-machine.js';
export type { Time } from '../scene/time.js';
export { Flags } from '../world/flags.js';
export type { BoundsMode } from '../world/motion.js';
export type { Shape } from '../world/shapes.js';
export type { ColumnValues, SpriteOptions } from '../world/spawn.js';
export { World } from '../world/world.js';
export { VectoriumBuilder, type Resolution } from './builder.js';
export type { DebugData, VectoriumEvents, VectoriumOptions } from './options.js';
export { Vectorium } from './vectorium.js';
export { CameraControls } from '../scene/camera-controls.js';
export { streamDebugData, type DebugStreamOptions } from './debug-stream.js';
export type { TextStyle } from '../render/text-cache.js';
