// The public exports of `vectorium-engine`, each by name.

export { AssetError } from './assets/asset-error.js';
export type { Assets, ImageSource, LoadProgress } from './assets/assets.js';
export type { Atlas } from './assets/atlas.js';
export type { BitmapFont } from './assets/bitmap-font.js';
export type { FileContent } from './assets/decode.js';
export {
  FrameAnimation,
  type AnimationDirection,
  type FrameAnimationOptions,
} from './assets/frame-animation.js';
export type {
  AtlasOptions,
  FontOptions,
  FramesOptions,
  ImageOptions,
  LoadOptions,
  SheetGrid,
} from './assets/options.js';
export {
  parseAtlas,
  type AtlasAnimationData,
  type AtlasData,
  type AtlasFrameData,
} from './assets/parse-atlas.js';
export {
  parseBitmapFont,
  type BitmapFontData,
  type GlyphData,
} from './assets/parse-bitmap-font.js';

export type { Easing } from './math/easing.js';
export type {
  NodeEvent,
  NodeEventMap,
  NodeEventType,
  NodeListener,
  CustomNodeEvent,
  TreeEvent,
} from './display/node-events.js';
export {
  DisplayNode,
  type BoundsOptions,
  type NodeOptions,
  type NodeQuery,
  type TweenStep,
} from './display/node.js';
export { LineNode } from './display/line.js';
export type { Points } from './world/points.js';
export type {
  LineCap,
  LineJoin,
  LineStyle,
  PolylineStyle,
  SegmentsStyle,
} from './render/lines/style.js';
export { PolygonNode } from './display/polygon.js';
export {
  RenderTexture,
  type RenderTextureContent,
  type RenderTextureOptions,
} from './display/render-texture.js';
export { RectNode } from './display/rect.js';
export type { Root } from './display/root.js';
export { SpriteNode } from './display/sprite.js';
export { TextNode } from './display/text.js';
export { TilingNode } from './display/tiling.js';
export type { TweenOptions } from './display/tween.js';
export type { Tween } from './support/tween.js';

export type { EntityBuilder, EntityData } from './ecs/builder.js';
export {
  defineComponent,
  defineTag,
  defineValue,
  Persistent,
  type Component,
  type FieldOptions,
  type FieldValue,
  type NumericType,
  type Schema,
  type SchemaColumns,
  type SchemaData,
} from './ecs/component.js';
export { Ecs } from './ecs/ecs.js';
export type { Group } from './ecs/group.js';
export type { Query, QueryOptions } from './ecs/query.js';
export type { SystemResource } from './ecs/system-order.js';
export type { System, SystemUpdate } from './ecs/systems.js';

export { VectoriumBuilder, type Resolution } from './engine/builder.js';
export { streamDebugData, type DebugStreamOptions } from './engine/debug-stream.js';
export type {
  DebugData,
  PictureOptions,
  VectoriumEvents,
  VectoriumConfig,
  EngineConfig,
  EngineMetrics,
  VectoriumOptions,
} from './engine/options.js';
export { Vectorium } from './engine/vectorium.js';

export type {
  InputEventMap,
  SceneFileEvent,
  SceneKeyEvent,
  ScenePinchEvent,
  ScenePointerEvent,
  SceneRotateEvent,
  SceneSwipeEvent,
  SceneWheelEvent,
  SwipeDirection,
} from './input/events.js';
export type { GamepadState } from './input/gamepad.js';
export { InputManager, type PointerState } from './input/input-manager.js';
export type { TouchPoint } from './input/input-state.js';

export type { Color, Rgb } from './math/color.js';
export { Matrix } from './math/matrix.js';
export type { Point } from './math/point.js';
export { Polygon, type Circle } from './math/polygon.js';
export type { Rect } from './math/rect.js';
export { resolveScaleMode, type ScaleLayout, type ScaleMode } from './math/scale-mode.js';
export type { Segment } from './math/segment.js';

export { bufferPool, type BufferPool } from './support/buffer-pool.js';
export { EventBus } from './support/event-bus.js';
export { ObjectPool } from './support/object-pool.js';

export type {
  Behavior,
  LiveSprites,
  NewSprites,
  SpriteColumns,
} from './effects/behaviors/behavior.js';
export { Emitter } from './effects/emitter.js';
export type { ForceDefinition, ForceRange, ForceSettings } from './effects/forces/definition.js';
export { Force } from './effects/forces/force.js';
export type { ForceOptions } from './effects/forces/options.js';
export type { ForceType } from './effects/forces/types.js';
export { Collisions, type CollisionsOptions } from './effects/collisions/collisions.js';
export { Links, type LinksOptions } from './effects/links.js';
export type {
  Length,
  EmitterOptions,
  EmitterShape,
  EmitterTrigger,
  NumberRange,
  PaintedShape,
  Pattern,
  Preset,
} from './effects/options.js';
export type {
  PatternFunction,
  PatternLayout,
  PatternMotion,
  PatternOptions,
  PatternPlaces,
} from './effects/patterns/definition.js';
export type { EmitterRegion } from './effects/region.js';
export { PointerForce, type PointerForceOptions } from './effects/pointer-force.js';
export type { PointerMode, PointerModes } from './effects/pointer-modes.js';
export { expandPreset, type PresetContext } from './effects/presets/expand.js';

export type { AdaptiveQuality } from './quality/adaptive-quality.js';
export { QualityLevel } from './quality/levels.js';
export type { Metrics, PerformanceMonitor } from './quality/performance-monitor.js';

export type { BackendChoice, BackendName } from './render/backend.js';
export type { BlendMode } from './world/blend.js';
export type { Rotations } from './render/bulk.js';
export { detectFeatures, type DeviceClass, type Features } from './render/features.js';
export { BlurFilter, GlowFilter } from './filters/blur.js';
export { ColorMatrixFilter, ToneMapFilter } from './filters/color.js';
export { DisplacementFilter, PixelateFilter } from './filters/distort.js';
export { Filter, type FilterOptions } from './filters/filter.js';
export type { FilterMesh } from './filters/mesh.js';
export { MaskFilter, type MaskSource } from './filters/mask.js';
export { OutlineFilter } from './filters/outline.js';
export type { FilterContext, FilterPass, Uniforms } from './filters/pass.js';
export { ShaderFilter } from './filters/shader.js';
export {
  Renderer,
  Renderer as WebGLBatchRenderer,
  type RendererOptions,
} from './render/renderer.js';
export type { SpriteDrawing } from './render/immediate.js';
export type { TextStyle } from './render/text-cache.js';
export type { TextAlign, TextLayout } from './render/text-raster.js';
export { Frame, Texture, type FrameLayout, type TextureSource } from './world/texture.js';

export {
  CameraControls,
  type CameraAxes,
  type CameraControlsOptions,
} from './scene/camera-controls.js';
export type { FitMode, Padding } from './scene/camera-fit.js';
export { Camera } from './scene/camera.js';
export type { Entity } from './scene/entity.js';
export type { SceneDebugData, ScenePart } from './scene/part.js';
export { SceneBuilder } from './scene/scene-builder.js';
export type { SceneChange, SceneManager } from './scene/scene-manager.js';
export { ChildScene } from './scene/child-scene.js';
export {
  defineService,
  type ServiceKey,
  type Services,
  type ServiceToken,
} from './scene/services.js';
export { Scene } from './scene/scene.js';
export type { Fade, Slot, SwitchOptions } from './scene/slot.js';
export { StateMachine, type StateMachineInfo } from './scene/state-machine.js';
export type { Time } from './scene/time.js';

export type { DrawOrder } from './world/order.js';
export type { DataValues, NumbersWithGaps } from './world/data-values.js';
export type { ColorScale } from './world/palette.js';
export type { SpriteTransitionOptions } from './world/transition/types.js';
export type { BoundsMode } from './world/run.js';
export type { Shape } from './world/shapes.js';
export type { SizeUnit } from './world/size-unit.js';
export type { SpriteOptions } from './world/spawn.js';
export type { PlayOptions, SpriteAnimation } from './world/sprite-animation.js';
export { Flags, World } from './world/world.js';
export type { ColumnValues } from './world/write.js';
