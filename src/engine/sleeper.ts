import type { SceneManager } from '../scene/scene-manager.js';
import type { EventBus } from '../support/event-bus.js';
import type { Loop } from './loop.js';
import type { VectoriumEvents } from './options.js';
import { fingerprintOf, isBusy } from './rest.js';

/** Frames between looks. A look may read every sprite. */
const FRAMES_PER_LOOK = 6;
/** After one of these, anywhere on the page, a part may have something to do. */
const PAGE_EVENTS = ['pointerdown', 'pointerup', 'pointermove', 'click', 'keydown', 'scroll'];
/** A script may be polling for these, when the widget itself gets them. */
const OWN_EVENTS = ['pointerdown', 'pointerup', 'keydown', 'keyup', 'wheel'];

/** What a sleeper needs of an engine. */
interface Core {
  readonly loop: Loop;
  readonly scenes: SceneManager;
  readonly events: EventBus<VectoriumEvents>;
  readonly element: HTMLElement | undefined;
}

/** Puts an engine's loop to sleep whenever nothing needs frames. `Core.invalidate` wakes it. */
export class Sleeper {
  readonly #core: Core;
  readonly #stopWatching: () => void;
  /** Ends the listening of the last sleep. */
  #night: AbortController | undefined;
  #lookIsDue = false;
  /** The scenes' fingerprints at the last look, if nothing was busy then. */
  #picture: string | undefined;

  constructor(core: Core) {
    this.#core = core;
    this.#stopWatching = core.events.on('drawn', () => this.#onDrawn());
  }

  destroy(): void {
    this.#stopWatching();
    this.#stopListening();
    this.#core.loop.wake();
  }

  #onDrawn(): void {
    const { loop, scenes } = this.#core;
    if (!loop.running || loop.asleep) return;
    this.#stopListening();
    if (loop.calmFrames < FRAMES_PER_LOOK) return;
    loop.calmFrames = 0;
    const before = this.#picture;
    this.#picture = scenes.slots.some(isBusy) ? undefined : this.#takePicture();
    if (this.#picture !== undefined && this.#picture === before) this.#sleep();
  }

  #takePicture(): string {
    return this.#core.scenes.slots.map(({ current }) => current && fingerprintOf(current)).join();
  }

  #sleep(): void {
    const { loop, element } = this.#core;
    loop.sleep();
    this.#picture = undefined;
    if (!element) return;
    this.#night = new AbortController();
    const options = { signal: this.#night.signal, capture: true, passive: true };
    for (const type of OWN_EVENTS) element.addEventListener(type, () => loop.wake(), options);
    for (const type of PAGE_EVENTS) {
      element.ownerDocument.addEventListener(type, this.#onPageEvent, options);
    }
  }

  /** It looks in a later task, when every other listener has had the event. */
  readonly #onPageEvent = (): void => {
    if (this.#lookIsDue) return;
    this.#lookIsDue = true;
    setTimeout(() => {
      this.#lookIsDue = false;
      if (this.#core.scenes.slots.some(isBusy)) this.#core.loop.wake();
    });
  };

  #stopListening(): void {
    this.#night?.abort();
    this.#night = undefined;
  }
}
