import type { ScenePart } from '../../src/scene/part.js';
import type { Scene } from '../../src/scene/scene.js';
import { ContentElement } from './child.js';

type Part<Options> = ScenePart & { set(changes: Options): void };

/** An element that stands for a part of a scene, whose code loads when it is mounted. */
export abstract class PartElement<Options> extends ContentElement {
  #part: Part<Options> | undefined;

  /** @internal */
  protected abstract create(): Promise<Part<Options>>;

  /** @internal */
  protected abstract options(): Options;

  /** @internal */
  protected apply(scene: Scene, signal: AbortSignal): void | Promise<void> {
    if (this.#part) return scene.add(this.#part).set(this.options());
    return this.create().then((part) => {
      if (signal.aborted) return;
      this.#part = part;
      scene.add(part).set(this.options());
    });
  }

  /** @internal */
  protected unmount(scene: Scene): void {
    if (this.#part) scene.remove(this.#part);
  }
}
