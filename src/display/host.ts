import type { InputManager } from '../input/input-manager.js';
import type { Point } from '../math/point.js';

/** What a display tree needs of the scene that it is in. */
export interface TreeHost {
  /** What `node.scene` gives. */
  readonly scene: object;
  readonly input: InputManager;
  readonly camera: {
    readonly zoomX: number;
    readonly zoomY: number;
    readonly yUp: boolean;
    readonly viewWidth: number;
    readonly viewHeight: number;
    screenToWorld(x: number, y: number, out?: Point): Point;
  };
  /** Reports an error of user code without stopping the frame. */
  readonly report: (error: unknown) => void;
  /** Asks for a redraw while the loop is stopped. */
  invalidate(): void;
  /** Asks for frames while the loop is asleep. */
  wake(): void;
}
