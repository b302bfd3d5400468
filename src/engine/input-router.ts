import { InputFeed } from '../input/input-feed.js';
import { InputSource, type InputHost } from '../input/input-source.js';
import type { Point } from '../math/point.js';
import type { SceneRuntime } from '../scene/runtime.js';
import type { SceneManager } from '../scene/scene-manager.js';
import type { Viewport } from './viewport.js';

function feedOf(runtime: SceneRuntime): InputFeed {
  runtime.input.feed ??= new InputFeed(runtime);
  return runtime.input.feed;
}

/** Feeds the running scenes' input managers from one element, the top slot first. */
export class InputRouter implements InputHost {
  /** Whether the element takes the focus and the keys. */
  interactive = false;
  readonly #scenes: SceneManager;
  readonly #viewport: Viewport;
  #source: InputSource | undefined;
  #element: HTMLElement | undefined;

  constructor(scenes: SceneManager, viewport: Viewport) {
    this.#scenes = scenes;
    this.#viewport = viewport;
  }

  toScene(u: number, v: number, out: Point): void {
    const { layout, width, height } = this.#viewport;
    out.x = (u * width - layout.offsetX) / layout.scaleX;
    out.y = (v * height - layout.offsetY) / layout.scaleY;
  }

  feeds(): InputFeed[] {
    const feeds: InputFeed[] = [];
    for (const { current, modal } of this.#scenes.slots) {
      if (!current) continue;
      if (modal) feeds.length = 0;
      feeds.unshift(feedOf(current.runtime));
    }
    return feeds;
  }

  /** Listens to an element as the scenes want, and lets go of keys held beneath a modal slot. */
  listen(element: HTMLElement, surface: HTMLElement | undefined): void {
    if (element !== this.#element) {
      this.destroy();
      this.#element = element;
      this.#source = new InputSource(element, this, surface);
    }
    const source = this.#source!;
    const { slots } = this.#scenes;
    let captures = false;
    let blocked = false;
    for (let i = slots.length - 1; i >= 0; i--) {
      const runtime = slots[i].current?.runtime;
      if (!runtime) continue;
      const feed = feedOf(runtime);
      if (blocked && !feed.blocked) feed.release();
      feed.blocked = blocked;
      feed.source = source;
      captures ||= !blocked && runtime.input.capturesGestures;
      blocked ||= slots[i].modal;
    }
    source.interactive = this.interactive;
    source.capturesGestures = captures;
  }

  destroy(): void {
    this.#source?.destroy();
  }
}
