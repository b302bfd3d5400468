import { Emitter } from '../../src/effects/emitter.js';
import type { PatternSprites } from '../../src/effects/pattern-sprites.js';
import type { EmitterOptions } from '../../src/effects/options.js';
import type { Scene } from '../../src/scene/scene.js';

export type Burst = Parameters<Emitter['burst']>;

/** What `<vectorium-emitter>` needs for particles, presets and images. */
export class EmitterBinding {
  readonly emitter = new Emitter();
  /** Whether the emitter is in its scene, with its attributes applied. */
  ready = false;
  readonly #scene: Scene;
  readonly #waiting: Burst[];
  /** The source that it holds a reference to, and all that names the picture in use. */
  #src: string | undefined;
  #picture = '';

  /** Takes over the element's sprites, and the bursts that it was asked for meanwhile. */
  constructor(scene: Scene, sprites: PatternSprites, waiting: Burst[]) {
    this.#scene = scene;
    this.#waiting = waiting;
    this.emitter.sprites = sprites;
  }

  /** Gives a promise if there is an image to load. The sprites stay as they are until it is there. */
  apply(
    options: EmitterOptions,
    src: string | undefined,
    wanted: { frame?: string; animation?: string; signal: AbortSignal },
  ): void | Promise<void> {
    const { assets } = this.#scene;
    const picture = JSON.stringify([src, wanted.frame, wanted.animation]);
    if (picture === this.#picture) return this.#set(options);
    const show = (pictured: EmitterOptions): void => {
      const old = this.#src;
      this.#src = src;
      this.#picture = picture;
      try {
        this.#set({ ...options, frame: undefined, animation: undefined, ...pictured });
      } finally {
        if (old) assets.releaseFrames(old);
      }
    };
    if (!src) return show({});
    return assets.loadFrames(src, wanted).then((animation) => {
      if (wanted.signal.aborted) assets.releaseFrames(src);
      else show(animation.frames.length > 1 ? { animation } : { frame: animation.frames[0] });
    });
  }

  destroy(): void {
    this.#scene.remove(this.emitter);
    if (this.#src) this.#scene.assets.releaseFrames(this.#src);
  }

  #set(options: EmitterOptions): void {
    this.emitter.set(options);
    this.#scene.add(this.emitter);
    this.ready = true;
    for (const burst of this.#waiting.splice(0)) this.emitter.burst(...burst);
  }
}
