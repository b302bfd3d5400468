import { InputFeed } from '../input/input-feed.js';
import { InputSource, type InputHost } from '../input/input-source.js';
import type { Point } from '../math/point.js';
import type { SceneRuntime } from '../scene/runtime.js';
import type { Core } from './core.js';

function feedOf(runtime: SceneRuntime): InputFeed {
  return (runtime.input.feed ??= new InputFeed(runtime));
}

/** Feeds the running scenes' input managers from one element, the top slot first. */
export class InputRouter implements InputHost {
  readonly #core: Core;
  #source: InputSource | undefined;
  #element: HTMLElement | undefined;

  constructor(core: Core) {
    this.#core = core;
  }

  toScene(u: number, v: number, out: Point): void {
    const { layout, width, height } = this.#core.viewport;
    out.x = (u * width - layout.offsetX) / layout.scaleX;
    out.y = (v * height - layout.offsetY) / layout.scaleY;
  }

  feeds(): InputFeed[] {
    let feeds: InputFeed[] = [];
    for (const { current, modal } of this.#core.scenes.slots) {
      if (current) feeds = [feedOf(current.runtime), ...(modal ? [] : feeds)];
    }
    return feeds;
  }

  /** Listens to an element as the scenes want, and lets go of keys held beneath a modal slot. */
  listen(element: HTMLElement, surface: HTMLElement | undefined): void {
    if (element !== this.#element) {
      this.destroy();
      this.#source = new InputSource((this.#element = element), this, surface);
    }
    const source = this.#source!;
    const { slots } = this.#core.scenes;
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
    source.interactive = this.#core.interactive;
    source.capturesGestures = captures;
  }

  destroy(): void {
    this.#source?.destroy();
  }
}
