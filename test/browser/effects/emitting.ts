import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { mount } from '../support/widget.js';

export const BACKENDS = ['webgl2', 'webgl1', 'software'];

export const emitter = (attributes: string, inside = ''): string =>
  `<vectorium-emitter seed="1" ${attributes}>${inside}</vectorium-emitter>`;

/** A paused, transparent widget of 200 × 200 at the top left of the page. */
export function stage(content: string, backend = 'webgl2', page = ''): Promise<VectoriumCanvas> {
  return mount(`<vectorium-canvas paused width="200" height="200" backend="${backend}">
    ${content}</vectorium-canvas>${page}`);
}

/** Runs for some seconds, and gives the number of sprites then. */
export function run(widget: VectoriumCanvas, seconds: number, hertz = 10): number {
  for (let i = Math.round(seconds * hertz); i > 0; i--) widget.step(1 / hertz);
  return widget.world!.count;
}

/** A column's values for the living sprites. */
export function living({ world }: VectoriumCanvas, name: 'x' | 'y' | 'size' | 'frame'): number[] {
  return [...world![name].subarray(0, world!.length)].filter((_, i) => world!.isAlive(i));
}

/** How many times the widget has heard `vectorium-end` since this call. */
export function countEnds(widget: VectoriumCanvas): () => number {
  let ends = 0;
  widget.addEventListener('vectorium-end', () => ends++, true);
  return () => ends;
}
