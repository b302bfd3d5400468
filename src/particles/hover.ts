import type { Point } from '../math/point.js';
import type { Scene } from '../scene/scene.js';

const EVENTS = ['pointermove', 'pointerdown', 'pointerup', 'pointercancel', 'pointerout', 'scroll'];

/**
 * Follows the pointer over a scene. It listens to the whole page, because a heading that lies on
 * top of a widget takes the events that the scene's own input would get.
 */
export class Hover implements Point {
  /** In the world, as of the last `update`. */
  x = 0;
  y = 0;
  inside = false;
  /** Main-button presses inside, for the owner to count down. */
  presses = 0;
  readonly #scene: Scene;
  readonly #screen: Point = { x: 0, y: 0 };
  #last: PointerEvent | undefined;
  #page: Document | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.update();
  }

  update(): void {
    const { input, camera, blocked } = this.#scene.runtime;
    if (input.page !== this.#page) this.listen(input.page);
    if (blocked) this.inside = false;
    this.x = camera.x + this.#screen.x / camera.zoom;
    this.y = camera.y + this.#screen.y / camera.zoom;
  }

  /** With no page, it stops listening. */
  listen(page?: Document): void {
    for (const type of EVENTS) {
      this.#page?.removeEventListener(type, this, true);
      page?.addEventListener(type, this, { capture: true, passive: true });
    }
    this.#page = page;
  }

  handleEvent(event: PointerEvent): void {
    const { type } = event;
    if (event.isPrimary === false && event.isTrusted) return;
    // Scrolling moves the widget under a pointer that holds still.
    if (type !== 'scroll')
      this.#last =
        type === 'pointercancel' || (type === 'pointerout' && !event.relatedTarget)
          ? undefined
          : event;
    const { input, blocked } = this.#scene.runtime;
    const place = this.#last && input.locate?.(this.#last);
    this.inside = !blocked && !!place?.inside;
    if (!this.inside) return;
    this.#screen.x = place!.x;
    this.#screen.y = place!.y;
    if (type === 'pointerdown' && !event.button) this.presses = 1;
  }
}
