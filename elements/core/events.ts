import type { LoadProgress } from '../../src/assets/assets.js';
import type { VectoriumEvents } from '../../src/engine/options.js';
import type { Rect } from '../../src/math/rect.js';
import type { Renderer } from '../../src/render/renderer.js';
import type { Camera } from '../../src/scene/camera.js';
import type { World } from '../../src/world/world.js';

/** What went wrong. For a refused attribute it also names the element, attribute and value. */
export interface ErrorDetail {
  message: string;
  error: Error;
  element: Element;
  attribute?: string;
  value?: string;
}

/** The events of `<vectorium-canvas>`. All of them bubble, out of shadow roots too. */
export interface VectoriumEventMap {
  /** The first scene and its assets are in place. */
  'vectorium-ready': CustomEvent<null>;
  /** Each frame, after motion and before drawing. The event object is reused. */
  'vectorium-frame': CustomEvent<{ dt: number; world: World }>;
  /** Each time the main scene has been drawn, for drawing of one's own. The event object is reused. */
  'vectorium-draw': CustomEvent<{ renderer: Renderer }>;
  /** An asset began or finished loading. */
  'vectorium-progress': CustomEvent<LoadProgress>;
  /** A scene took a slot, or left it. */
  'vectorium-scene-change': CustomEvent<VectoriumEvents['scene-change']>;
  /** The quality level changed. */
  'vectorium-quality-change': CustomEvent<VectoriumEvents['quality-change']>;
  /** The browser took the WebGL context away. */
  'vectorium-context-lost': CustomEvent<null>;
  /** Drawing works again. */
  'vectorium-context-restored': CustomEvent<null>;
  /** An emitter has stopped emitting, and its last particle is gone. */
  'vectorium-end': CustomEvent<null>;
  /** From a `<vectorium-camera>`: another part of the world is about to be drawn. */
  'vectorium-view-change': CustomEvent<{ camera: Camera; view: Rect }>;
  /** An attribute was refused, an asset failed, or user code threw. */
  'vectorium-error': CustomEvent<ErrorDetail>;
}

export function createEvent<Detail>(name: string, detail?: Detail): CustomEvent<Detail> {
  return new CustomEvent(`vectorium-${name}`, { detail, bubbles: true, composed: true });
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges the map in
  interface GlobalEventHandlersEventMap extends VectoriumEventMap {}
}
