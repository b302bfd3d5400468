import type { Texture } from '../../world/texture.js';
import type { BackendEvents, DrawState } from '../backend.js';
import { countLevels, isPixelated } from '../sampling.js';
import type { Context } from './context.js';
import { drawMipmaps, storedHeight, storedWidth } from './mipmaps.js';
import type { Program } from './program.js';
import { IMAGE_UNITS } from './texture-units.js';

interface Copy {
  readonly handle: WebGLTexture;
  /** Only a render target has one. */
  framebuffer: WebGLFramebuffer | null;
  /** Of the texture, when it was last uploaded. */
  version: number | undefined;
  smooth: boolean;
  /** How many levels of mipmaps lie beneath the image. */
  levels: number;
}

/** Stands in for a destroyed texture. */
const BLANK = { width: 1, height: 1, version: 0 } as Texture;
const TEXEL_BYTES = 4;
/** The numbers that `u_image_facts` holds for each image. */
const FACTS = 4;

/** The GPU's copies of images and render targets. */
export class ImageTextures {
  readonly #context: Context;
  readonly #state: DrawState;
  readonly #events: BackendEvents;
  readonly #copies = new Map<Texture, Copy>();
  /** Copies with mipmaps. An image moves here when it is first drawn small. */
  readonly #mipmapped = new Map<Texture, Copy>();
  readonly #facts = new Float32Array(IMAGE_UNITS * FACTS);

  constructor(context: Context, state: DrawState, events: BackendEvents) {
    this.#context = context;
    this.#state = state;
    this.#events = events;
  }

  /** Binds an image or a render target to a unit, in a texture that holds nothing else. */
  bind(texture: Texture, unit: number): void {
    this.#bindCopy(texture.destroyed ? BLANK : texture, unit);
  }

  /**
   * Binds the first `count` textures, each to the unit of its index, and tells whether any is
   * pixelated. Bit `n` of `shrunk` asks for the mipmaps of texture `n`. Making those takes a
   * program, so the caller's comes after this.
   */
  bindAll(textures: readonly Texture[], count: number, shrunk: number): boolean {
    const facts = this.#facts;
    let anyPixelated = false;
    for (let unit = 0; unit < count; unit++) {
      const texture = textures[unit].destroyed ? BLANK : textures[unit];
      const wanted = (shrunk & (1 << unit)) !== 0 || this.#mipmapped.has(texture);
      const { smooth, levels } = this.#bindCopy(
        texture,
        unit,
        wanted ? this.#levelsOf(texture) : 0,
      );
      facts[unit * FACTS] = texture.width || 1;
      facts[unit * FACTS + 1] = texture.height || 1;
      facts[unit * FACTS + 2] = levels;
      facts[unit * FACTS + 3] = smooth ? 0 : 1;
      anyPixelated ||= !smooth;
    }
    return anyPixelated;
  }

  /** Tells the program in use what `bindAll` bound. */
  describeTo(program: Program): void {
    const { location } = program.uniform('u_image_facts');
    if (location) this.#context.gl.uniform4fv(location, this.#facts);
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
    this.#mipmapped.forEach(this.#dropIfDestroyed);
  }

  /** Lets go of copies that went with a lost context. */
  forget(): void {
    this.#copies.clear();
    this.#mipmapped.clear();
  }

  destroy(): void {
    for (const copies of [this.#copies, this.#mipmapped]) {
      for (const texture of copies.keys()) this.#drop(copies, texture);
    }
  }

  /** An image that leaves its mipmaps no room in the largest texture goes without. */
  #levelsOf(texture: Texture): number {
    const levels = countLevels(texture, this.#state.pixelated);
    const side = Math.max(storedWidth(texture, levels), storedHeight(texture, levels));
    return side > this.#context.maxTextureSize ? 0 : levels;
  }

  /** Uploads the texture if its `version` is new. */
  #bindCopy(texture: Texture, unit: number, levels = 0): Copy {
    const context = this.#context;
    const copies = levels ? this.#mipmapped : this.#copies;
    let copy = copies.get(texture);
    if (copy) context.bindTexture(unit, copy.handle);
    else {
      if (levels) this.#drop(this.#copies, texture);
      const handle = context.createTexture(unit);
      copy = { handle, framebuffer: null, version: undefined, smooth: false, levels };
      copies.set(texture, copy);
    }
    const smooth = !isPixelated(texture, this.#state.pixelated);
    if (copy.smooth !== smooth) {
      copy.smooth = smooth;
      context.setSmooth(smooth);
    }
    if (copy.version !== texture.version) {
      copy.version = texture.version;
      copy.levels = levels;
      try {
        this.#upload(texture, levels);
        if (levels) drawMipmaps(context, texture, levels, unit);
      } catch (error) {
        // A texture without storage would be drawn black.
        this.#allocate(1, 1);
        this.#events.error(error as Error);
      }
    }
    return copy;
  }

  #upload(texture: Texture, levels: number): void {
    const { source, pixels, width, height, distanceField } = texture;
    const { gl, maxTextureSize: limit } = this.#context;
    if (width > limit || height > limit) {
      throw new RangeError(`A ${width}×${height} texture is past this GPU's limit of ${limit}`);
    }
    if (!source || !width || !height) return this.#allocate(width || 1, height || 1, pixels);
    // The channels of a multi-channel field are distances, which alpha must not scale.
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, !distanceField?.multi);
    if (levels) {
      this.#allocate(storedWidth(texture, levels), storedHeight(texture, levels));
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, source);
    } else {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
    }
    this.#state.bytesUploaded += width * height * TEXEL_BYTES;
  }

  #allocate(width: number, height: number, pixels?: Uint8ClampedArray): void {
    const { gl } = this.#context;
    if (pixels) gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    const bytes = pixels ?? null;
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  #drop(copies: Map<Texture, Copy>, texture: Texture): void {
    const { gl } = this.#context;
    const copy = copies.get(texture);
    if (!copy) return;
    copies.delete(texture);
    gl.deleteTexture(copy.handle);
    gl.deleteFramebuffer(copy.framebuffer);
  }

  readonly #dropIfDestroyed = (_copy: Copy, texture: Texture, copies: Map<Texture, Copy>): void => {
    if (texture.destroyed) this.#drop(copies, texture);
  };
}
