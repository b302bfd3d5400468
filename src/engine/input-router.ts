import type { InputManager } from '../input/input-manager.js';
import { InputSource } from '../input/input-source.js';
import type { SceneManager } from '../scene/scene-manager.js';
import type { Viewport } from './viewport.js';

/** Feeds the running scenes' input managers from one element, the top slot first. */
export class InputRouter {
  interactive = true;
  readonly #scenes: SceneManager;
  readonly #viewport: Viewport;
  #source: InputSource | undefined;
  #element: HTMLElement | undefined;

  constructor(scenes: SceneManager, viewport: Viewport) {
    this.#scenes = scenes;
    this.#viewport = viewport;
  }

  /** Listens to an element from now on, or with none to nothing. */
  listen(element?: HTMLElement, surface?: HTMLElement): void {
    if (element === this.#element) return;
    this.#element = element;
    this.#source?.destroy();
    this.#source =
      element &&
      new InputSource(
        element,
        {
          toScene: (u, v, out) => this.#viewport.toScene(u, v, out),
          managers: () => {
            let managers: InputManager[] = [];
            for (const { current, modal } of this.#scenes.slots) {
              if (current) managers = [current.runtime.input, ...(modal ? [] : managers)];
            }
            return managers;
          },
        },
        surface,
      );
    this.refresh();
  }

  /** Tells the source what the scenes want, and lets go of keys held beneath a modal slot. */
  refresh(): void {
    const { slots } = this.#scenes;
    let captures = false;
    let blocked = false;
    for (let i = slots.length - 1; i >= 0; i--) {
      const runtime = slots[i].current?.runtime;
      if (!runtime) continue;
      if (blocked && !runtime.blocked) runtime.input.release();
      runtime.blocked = blocked;
      runtime.input.source = this.#source;
      captures ||= !blocked && runtime.input.capturesGestures;
      blocked ||= slots[i].modal;
    }
    if (!this.#source) return;
    this.#source.interactive = this.interactive;
    this.#source.capturesGestures = captures;
  }
}
