import type { Renderer } from '../render/renderer.js';
import type { Scene } from './scene.js';

/** Anything that runs with a scene, such as an emitter: give it to `scene.add`. */
export interface ScenePart {
  /** It was added. The scene may have no size yet. */
  attach?(scene: Scene): void;
  /** The scene has a new size, or its first: also called after `attach` if it has one already. */
  resize?(): void;
  /** Each frame, before the world moves. */
  update?(dt: number): void;
  /** Each frame, after the world has moved. */
  lateUpdate?(dt: number): void;
  /** Draws beneath the world's sprites, in world coordinates. */
  renderBackground?(renderer: Renderer): void;
  /** Draws over them. */
  render?(renderer: Renderer): void;
  /** @internal Draws over all of the scene. */
  renderOver?(renderer: Renderer): void;
  /** The scene will be shown without moving: jump to a state that is worth looking at. */
  settle?(): void;
  /**
   * Whether it has nothing to do until the scene is invalidated or the user acts. Without this, a
   * part that updates keeps a `sleep` canvas awake.
   */
  isIdle?(): boolean;
  /** The scene is leaving its slot. What this returns is called with the next scene to take it. */
  handOver?(): ((next: Scene) => void) | undefined;
  /** The scene is about to load. */
  load?(): void;
  /** The scene was unloaded, and this part, added before it loaded, stays for the next time. */
  reset?(): void;
  /** It was removed. */
  detach?(): void;
  /** Adds what it knows to the scene's entry in `getDebugData()`. */
  describe?(data: SceneDebugData): void;
}

/** A scene in `getDebugData()`. */
export interface SceneDebugData {
  name: string;
  /** The slot that it runs in, if any. */
  slot: string | null;
  paused: boolean;
  sprites: number;
  /** From its `Ecs`, if it has one. */
  entities?: { count: number; named: Record<string, number> };
  components?: { name: string; count: number }[];
  /** In running order; `time` is the rolling average of milliseconds a frame. */
  systems?: { name: string; enabled: boolean; time: number }[];
}
