import type { Frame, Texture } from './texture.js';
import { FIRST_IMAGE } from './shapes.js';

const MAX_FRAMES = 2 ** 16 - FIRST_IMAGE;
/** So many numbers of destroyed frames rest before one is reused: a sprite may still carry it. */
const RESTING = 64;

/** The images that a world's `frame` column refers to. */
export class FrameTable {
  /** Entry `n` is frame `FIRST_IMAGE + n`. A sprite whose frame is missing or destroyed is not drawn. */
  readonly frames: Frame[] = [];
  /** The textures of those frames, each once. */
  textures: Texture[] = [];
  /** Goes up on each change. */
  version = 0;
  /** No sprite reaches further from its position than this many times its size. */
  reach = Math.SQRT1_2;
  readonly #ids = new Map<Frame, number>();
  #vacant: number[] = [];

  add(frame: Frame): number {
    let place = this.#ids.get(frame);
    if (place === undefined) {
      if (!this.textures.includes(frame.texture)) {
        this.#dropDestroyed();
        this.textures.push(frame.texture);
      }
      place = this.#vacant.length > RESTING ? this.#vacant.shift()! : this.frames.length;
      if (place >= MAX_FRAMES) throw new RangeError(`A world holds at most ${MAX_FRAMES} frames`);
      this.frames[place] = frame;
      this.#ids.set(frame, place);
      const { left, top, right, bottom } = frame;
      const corner = Math.hypot(Math.max(-left, right), Math.max(-top, bottom));
      this.reach = Math.max(this.reach, corner / frame.size);
      this.version++;
    }
    return FIRST_IMAGE + place;
  }

  #dropDestroyed(): void {
    if (!this.textures.some((texture) => texture.destroyed)) return;
    this.textures = this.textures.filter((texture) => !texture.destroyed);
    this.#ids.forEach((place, frame) => {
      if (frame.texture.destroyed && this.#ids.delete(frame)) this.#vacant.push(place);
    });
  }
}
