import type { Texture } from '../../world/texture.js';
import type { BackendEvents, DrawState } from '../backend.js';
import type { Context } from './context.js';

interface Copy {
  readonly handle: WebGLTexture;
  /** Only a render target has one. */
  framebuffer: WebGLFramebuffer | null;
  /** Of the texture, when it was last uploaded. */
  version: number | undefined;
  smooth: boolean;
}

/** Stands in for a destroyed texture. */
const BLANK = { width: 1, height: 1, version: 0 } as Texture;
const TEXEL_BYTES = 4;

/** The GPU's copies of images and render targets. */
export class ImageTextures {
  readonly #context: Context;
  readonly #state: DrawState;
  readonly #events: BackendEvents;
  readonly #copies = new Map<Texture, Copy>();

  constructor(context: Context, state: DrawState, events: BackendEvents) {
    this.#context = context;
    this.#state = state;
    this.#events = events;
  }

  /** Binds an image or a render target to a unit, uploading it if its `version` is new. */
  bind(texture: Texture, unit: number): void {
    this.#bindCopy(texture.destroyed ? BLANK : texture, unit);
  }

  /** Binds the first `count` textures, each to the unit of its index. */
  bindAll(textures: readonly Texture[], count: number): void {
    for (let unit = 0; unit < count; unit++) this.bind(textures[unit], unit);
  }

  /** Draws into a render target from now on. */
  bindFramebuffer(target: Texture): void {
    const { gl } = this.#context;
    const copy = this.#bindCopy(target.destroyed ? BLANK : target, 0);
    const isNew = !copy.framebuffer;
    copy.framebuffer ??= gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, copy.framebuffer);
    if (isNew) {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, copy.handle, 0);
    }
  }

  /** Frees the copies of destroyed textures. */
  sweep(): void {
    this.#copies.forEach(this.#dropIfDestroyed);
  }

  /** Lets go of copies that went with a lost context. */
  forget(): void {
    this.#copies.clear();
  }

  destroy(): void {
    this.#copies.forEach((copy, texture) => this.#drop(copy, texture));
  }

  #bindCopy(texture: Texture, unit: number): Copy {
    const context = this.#context;
    let copy = this.#copies.get(texture);
    if (copy) context.bindTexture(unit, copy.handle);
    else {
      const handle = context.createTexture(unit);
      copy = { handle, framebuffer: null, version: undefined, smooth: false };
      this.#copies.set(texture, copy);
    }
    const smooth = this.#isSmooth(texture);
    if (copy.smooth !== smooth) {
      copy.smooth = smooth;
      context.setSmooth(smooth);
    }
    if (copy.version !== texture.version) {
      copy.version = texture.version;
      try {
        this.#upload(texture);
      } catch (error) {
        // A texture without storage would be drawn black.
        this.#allocate(1, 1);
        this.#events.error(error as Error);
      }
    }
    return copy;
  }

  #isSmooth({ distanceField, pixelated, source }: Texture): boolean {
    if (distanceField) return true;
    return !pixelated && !(source && this.#state.pixelated);
  }

  #upload({ source, width, height, distanceField }: Texture): void {
    const { gl, maxTextureSize: limit } = this.#context;
    if (width > limit || height > limit) {
      throw new RangeError(`A ${width}×${height} texture is past this GPU's limit of ${limit}`);
    }
    if (!source || !width || !height) return this.#allocate(width || 1, height || 1);
    // The channels of a multi-channel field are distances, which alpha must not scale.
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, !distanceField?.multi);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
    this.#state.bytesUploaded += width * height * TEXEL_BYTES;
  }

  #allocate(width: number, height: number): void {
    const { gl } = this.#context;
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  }

  #drop(copy: Copy, texture: Texture): void {
    const { gl } = this.#context;
    this.#copies.delete(texture);
    gl.deleteTexture(copy.handle);
    gl.deleteFramebuffer(copy.framebuffer);
  }

  readonly #dropIfDestroyed = (copy: Copy, texture: Texture): void => {
    if (texture.destroyed) this.#drop(copy, texture);
  };
}
