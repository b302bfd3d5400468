import { SOLID, VERTEX_WORDS } from '../../../src/render/vertex.js';
import { Renderer } from '../../../src/render/renderer.js';
import type { SoftwareBackend } from '../../../src/render/software/software-backend.js';
import { Texture } from '../../../src/world/texture.js';

export const RASTERISERS = ['simd', 'plain'] as const;

export interface Rig {
  renderer: Renderer;
  backend: SoftwareBackend;
}

/** A frame that has begun and is never shown, so that the rasteriser needs no real canvas. */
export async function openFrame(rasteriser: string, width: number, height: number): Promise<Rig> {
  const canvas = { width, height, getContext: (): object => ({ canvas }) };
  const ignore = (): void => {};
  const error = (cause: Error): never => {
    throw cause;
  };
  const events = { lost: ignore, restored: ignore, changed: ignore, error };
  const renderer = new Renderer(canvas as unknown as HTMLCanvasElement, { events });
  renderer.simd = rasteriser === 'simd';
  renderer.surface.choose('software');
  await renderer.ready;
  renderer.begin();
  return { renderer, backend: renderer.device as SoftwareBackend };
}

/** A render target that holds these premultiplied bytes, over and over. */
export function filled({ backend }: Rig, width: number, height: number, bytes: number[]): Texture {
  const texture = new Texture({ width, height });
  const pixels = backend.pixelsOf(texture);
  pixels.forEach((_, i) => (pixels[i] = bytes[i % bytes.length]));
  return texture;
}

/** Adds a quad in the batch's colour, from four vertices of x, y and perhaps u and v. */
export function addQuad(
  { renderer }: Rig,
  vertices: number[][],
  kind = SOLID,
  texture?: Texture,
): void {
  const batch = renderer.batch;
  const at = batch.reserve(kind, texture, 512);
  vertices.forEach((vertex, i) => batch.floats.set(vertex, at + i * VERTEX_WORDS));
}

/** The target's premultiplied pixels, with all that was waiting drawn. */
export function drawn({ renderer, backend }: Rig): Uint8ClampedArray {
  renderer.batch.flush();
  return backend.pixelsOf(backend.target);
}
