import type { Point } from '../math/point.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';

const EVENTS = ['pointermove', 'pointerdown', 'pointerup', 'pointercancel', 'pointerout', 'scroll'];

/**
 * Follows the pointer over a scene. It listens to the whole page, because a heading that lies on
 * top of a widget takes the events that the scene's own input would get.
 */
export class Hover implements ScenePart {
  /** In the world, as of the last `update`. */
  x = 0;
  y = 0;
  inside = false;
  /** Whether the main button went down inside; the owner resets it. */
  pressed = false;
  #scene!: Scene;
  readonly #screen: Point = { x: 0, y: 0 };
  #last: PointerEvent | undefined;
  #page: Document | undefined;

  attach(scene: Scene): void {
    this.#scene = scene;
    this.render();
  }

  /** A scene is given its page when it is drawn. */
  render(): void {
    this.#listen(this.#scene.inputManager.feed?.source?.page);
  }

  detach(): void {
    this.#listen();
  }

  update(): void {
    const { camera, input } = this.#scene.runtime;
    if (input.feed?.blocked) this.inside = false;
    this.x = camera.x + this.#screen.x / camera.zoom;
    this.y = camera.y + this.#screen.y / camera.zoom;
  }

  #listen(page?: Document): void {
    if (page === this.#page) return;
    for (const type of EVENTS) {
      this.#page?.removeEventListener(type, this, true);
      page?.addEventListener(type, this, { capture: true, passive: true });
    }
    this.#page = page;
  }

  handleEvent(event: PointerEvent): void {
    const { type } = event;
    if (event.isPrimary === false && event.isTrusted) return;
    const isGone = type === 'pointercancel' || (type === 'pointerout' && !event.relatedTarget);
    // Scrolling moves the widget under a pointer that holds still.
    if (type !== 'scroll') this.#last = isGone ? undefined : event;
    const { feed } = this.#scene.runtime.input;
    const place = this.#last && feed?.locate(this.#last);
    this.inside = !feed?.blocked && !!place?.inside;
    if (!this.inside) return;
    this.#screen.x = place!.x;
    this.#screen.y = place!.y;
    this.pressed ||= type === 'pointerdown' && !event.button;
  }
}
