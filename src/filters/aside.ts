import type { Backend } from '../render/backend.js';
import type { Renderer } from '../render/renderer.js';
import type { ContextUser } from '../render/webgl/context.js';
import type { WebGLBackend } from '../render/webgl/webgl-backend.js';
import { checkRange } from '../support/checks.js';
import type { Texture } from '../world/texture.js';
import { Layer } from './layer.js';
import { ROUNDING_SLACK } from './rects.js';
import { pixelsOf } from './software-pixels.js';

const MAX_SIDE = 8192;

/** The whole pixels of one side of a picture. Throws if that is too many for the device. */
export function pixelsAcross(length: number, device: Backend | undefined): number {
  const max = Math.min(device?.maxTextureSize || MAX_SIDE, MAX_SIDE);
  return checkRange('The side of an image', Math.ceil(length - ROUNDING_SLACK), 0, max) || 1;
}

/** The backend, if it can really draw just now. */
export function readyDevice({ device, surface }: Renderer): Backend | undefined {
  const backend = device ?? surface.backend ?? surface.acquire();
  const rehearsing = (backend as Partial<WebGLBackend> | undefined)?.context?.rehearsing;
  return backend?.lost === false && !rehearsing ? backend : undefined;
}

/** A layer that can be drawn between frames as well as in one. The canvas is left as it is. */
export class Aside extends Layer {
  #before: Backend | undefined;
  #holder: ContextUser | undefined;

  open(device: Backend): void {
    const { renderer } = this;
    const { context } = device as Partial<WebGLBackend>;
    this.#before = renderer.device;
    this.#holder = context?.holder;
    // A backend that has to take the context over clears its canvas.
    if (context) context.holder = device as WebGLBackend;
    renderer.device = device;
    this.save();
  }

  /** Copies a render target's premultiplied pixels. */
  read(target: Texture, out: Uint8ClampedArray): void {
    const { renderer } = this;
    const gl = (renderer.device as Partial<WebGLBackend>).context?.gl;
    renderer.setTarget(target, false);
    if (gl) gl.readPixels(0, 0, target.width, target.height, gl.RGBA, gl.UNSIGNED_BYTE, out);
    else new Int32Array(out.buffer).set(pixelsOf(renderer, target));
  }

  close(): void {
    const { renderer } = this;
    const { context } = renderer.device as Partial<WebGLBackend>;
    this.restore();
    renderer.device = this.#before;
    if (context) context.holder = this.#holder;
  }
}
