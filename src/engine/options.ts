import type { Color } from '../math/color.js';
import type { ScaleMode } from '../math/scale-mode.js';
import type { QualityLevel } from '../quality/levels.js';
import type { BackendChoice } from '../render/backend.js';
import type { Renderer } from '../render/renderer.js';
import type { SceneChange } from '../scene/scene-manager.js';
import type { Metrics } from '../quality/performance-monitor.js';
import type { SceneDebugData } from '../scene/part.js';

export interface VectoriumOptions {
  /**
   * A canvas, as `getElementById` gives it; any other element throws, and `null` on a page warns.
   * Without one the engine runs headless: everything but drawing and input.
   */
  canvas?: HTMLElement | null;
  /** The view in CSS pixels: by default the canvas's size, or 800 × 600. */
  width?: number;
  height?: number;
  backend?: BackendChoice;
  /** False has `auto` take WebGL1 where it would take WebGL2. */
  preferWebGL2?: boolean;
  /** The most frames a second. Without it, every nth refresh gets one, at 60 a second or above. */
  targetFPS?: number;
  /** On by default. */
  enableAdaptiveQuality?: boolean;
  /** `high` by default, or lower on a weak GPU when quality is adaptive. */
  initialQuality?: QualityLevel;
  /** Shows the debug overlay. */
  debugMode?: boolean;
  /** Transparent by default. */
  background?: Color;
  scaleMode?: ScaleMode;
  /** Samples every image by nearest pixel. */
  pixelated?: boolean;
  /** By default 3, or less on a mobile or weak GPU. */
  maxPixelRatio?: number;
  /** False keeps clear of WebAssembly, for pages whose policy forbids it. */
  simd?: boolean;
  /** Whether the canvas takes the focus, and with it the keys; true by default. */
  interactive?: boolean;
  /** Asks for no frames while nothing moves or can be born. */
  sleep?: boolean;
  /** @internal */
  embedding?: Embedding;
}

/** Another name for `VectoriumOptions`. */
export type VectoriumConfig = VectoriumOptions;
/** Another name for `VectoriumOptions`. */
export type EngineConfig = VectoriumOptions;
/** Another name for `Metrics`. */
export type EngineMetrics = Metrics;

/** The `canvas` option as a canvas, or nothing for a headless engine. */
export function checkCanvas(canvas: VectoriumOptions['canvas']): HTMLCanvasElement | undefined {
  if (canvas === null && globalThis.document) {
    console.warn(
      'The canvas option is null, so the engine runs headless and draws nothing. ' +
        "Check the canvas's id, or leave the option out if you mean that.",
    );
  }
  if (!canvas) return undefined;
  // Not `instanceof`: it may be offscreen, or of another window.
  if ((canvas as HTMLCanvasElement).getContext) return canvas as HTMLCanvasElement;
  const found = canvas.localName ? `<${canvas.localName}>` : canvas;
  throw new TypeError(`The canvas option must be a <canvas>, not ${found}`);
}

/** @internal Given by `<vectorium-canvas>`, which sizes the canvas and says when it shows. */
export interface Embedding {
  /** What takes the focus. */
  host: HTMLElement;
  /** The box that holds the canvas. */
  stage: HTMLElement;
}

/** How `toBlob` writes its picture. */
export interface PictureOptions {
  /** A multiple of the screen's resolution; 1 by default. */
  scale?: number;
  /** `image/png` by default. */
  type?: 'image/png' | 'image/jpeg' | 'image/webp';
  /** From 0 to 1, for JPEG and WebP. */
  quality?: number;
}

/** The engine's events, and what each carries. */
export interface VectoriumEvents {
  /** After motion, before drawing: the frame's length in seconds. */
  frame: number;
  /** After the main scene is drawn, in its world coordinates. */
  draw: Renderer;
  /** The frame is on the canvas. */
  drawn: undefined;
  'scene-change': SceneChange;
  'quality-change': { level: QualityLevel; previous: QualityLevel };
  'context-lost': undefined;
  'context-restored': undefined;
  /** An error in user code or a backend. With no listener it goes to the console. */
  error: unknown;
}

/** A picture of the engine that survives `JSON.stringify`. */
export interface DebugData {
  metrics: Metrics;
  scenes: SceneDebugData[];
}
