import type { Renderer } from '../../render/renderer.js';
import type { Scene } from '../../scene/scene.js';
import type { Effect } from '../effect.js';
import { Anchor } from '../extras/anchor.js';
import { Ribbon } from '../extras/ribbon.js';
import { Hover } from '../hover.js';

/** Watches for what an emitter waits for: clicks, the pointer, and coming into view. */
export class Triggers {
  /** Where the pointer is in the world, and where it was a step ago, measured from there. */
  readonly pointer = { inside: false, x: 0, y: 0, backX: 0, backY: 0 };
  /** The element that `for` names; or the widget itself, if only its visibility is watched. */
  anchor: Anchor | undefined;
  readonly #scene: Scene;
  readonly #fire: (x?: number, y?: number) => void;
  #trigger: Effect['trigger'];
  #hover: Hover | undefined;
  #ribbon: Ribbon | undefined;
  #ignoresClick = false;

  constructor(scene: Scene, fire: (x?: number, y?: number) => void) {
    this.#scene = scene;
    this.#fire = fire;
  }

  get isIdle(): boolean {
    if (this.#trigger === 'click') return !this.#hover?.pressed;
    // The hover is not kept up while the scene sleeps.
    const follows = this.#trigger === 'pointer' && this.#scene.inputManager.pointer.inside;
    return !follows && (this.#ribbon?.isIdle ?? true);
  }

  configure(effect: Effect): void {
    const scene = this.#scene;
    const { trigger, for: target, trail } = effect;
    if (trigger !== this.#trigger || target !== this.anchor?.target) {
      this.anchor?.destroy();
      this.anchor = undefined;
      if (target || trigger === 'visible')
        this.anchor = new Anchor(scene, target, trigger, this.#fire);
    }
    this.#trigger = trigger;
    if (trigger === 'pointer' || (trigger === 'click' && !target))
      this.#hover ??= scene.add(new Hover());
    else this.#removeHover();
    this.#ribbon = trigger === 'pointer' && trail ? new Ribbon(effect) : undefined;
  }

  /** Drops any click that comes before the next step. */
  ignorePending(): void {
    this.#ignoresClick = true;
    this.#ribbon?.reset();
  }

  step(dt: number): void {
    const { pointer, anchor } = this;
    const hover = this.#hover;
    const ignoresClick = this.#ignoresClick;
    this.#ignoresClick = false;
    anchor?.update();
    if (!hover) return;
    const clicked = this.#trigger === 'click' && hover.pressed && !ignoresClick;
    hover.pressed = false;
    if (clicked) this.#fire(hover.x, hover.y);
    pointer.backX = pointer.inside ? pointer.x - hover.x : 0;
    pointer.backY = pointer.inside ? pointer.y - hover.y : 0;
    pointer.x = hover.x;
    pointer.y = hover.y;
    pointer.inside = hover.inside && (anchor?.contains(pointer) ?? true);
    this.#ribbon?.follow(pointer, dt);
  }

  draw(renderer: Renderer): void {
    this.anchor?.update();
    this.#ribbon?.draw(renderer, this.#scene.world);
  }

  destroy(): void {
    this.#removeHover();
    this.anchor?.destroy();
  }

  #removeHover(): void {
    if (this.#hover) this.#scene.remove(this.#hover);
    this.#hover = undefined;
  }
}
