import type { AssetCache } from '../assets/assets.js';
import type { QualityLevel } from '../quality/levels.js';
import type { Renderer } from '../render/renderer.js';

/** What a scene needs of the engine that runs it. */
export interface SceneHost {
  /** The size that scenes follow. */
  readonly sceneWidth: number;
  readonly sceneHeight: number;
  readonly quality: QualityLevel;
  readonly simd: boolean;
  /** Whether frames are coming. */
  readonly running: boolean;
  /** Whether the scenes are shown as a still, for a user who asks for reduced motion. */
  readonly still?: boolean;
  /** Whether they lie over the page's content, where a still must show no particles. */
  readonly coversPage?: boolean;
  readonly destroyed: boolean;
  /** Missing where the engine is headless. */
  readonly renderer?: Renderer | undefined;
  readonly assetCache: AssetCache;
  /** Reports an error of user code, once however often it recurs. */
  report(error: unknown): void;
  /** Asks for a redraw while the loop is stopped. */
  invalidate(): void;
}
