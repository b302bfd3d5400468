// Small files, made in the page and served from blob: and data: URLs.
import type { Renderer } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { mount } from '../support/widget.js';

export const BACKENDS = ['webgl2', 'software'];

export function mountStage(
  backend: string,
  content = '',
  attributes = '',
): Promise<VectoriumCanvas> {
  return mount(
    `<vectorium-canvas backend="${backend}" width="160" height="96" paused ${attributes}>${content}</vectorium-canvas>`,
  );
}

/** The picture that these drawing calls make. */
export async function drawn(
  widget: VectoriumCanvas,
  draw: (renderer: Renderer) => void,
): Promise<ImageData> {
  const done = new AbortController();
  widget.addEventListener('vectorium-draw', ({ detail }) => draw(detail.renderer), done);
  return widget.snapshot().finally(() => done.abort());
}

export function paint(
  width: number,
  height: number,
  draw: (context: CanvasRenderingContext2D) => void,
): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  draw(canvas.getContext('2d')!);
  return canvas;
}

export type Block = [color: string, x: number, y: number, width: number, height: number];

/** A PNG of rectangles, as a data URL. */
export function blocks(width: number, height: number, ...list: Block[]): string {
  return paint(width, height, (context) => {
    for (const [color, ...box] of list) {
      context.fillStyle = color;
      context.fillRect(...box);
    }
  }).toDataURL();
}

export function urlOf(content: string | object): string {
  return URL.createObjectURL(
    new Blob([typeof content === 'string' ? content : JSON.stringify(content)]),
  );
}

type Test = (red: number, green: number, blue: number, alpha: number) => boolean;

/** The left, top, width and height of the pixels that pass a test; by default, of the solid ones. */
export function boxOf({ data, width }: ImageData, test: Test = (r, g, b, a) => a > 127): number[] {
  const xs: number[] = [];
  const ys: number[] = [];
  for (let i = 0; i < data.length; i += 4) {
    if (!test(data[i], data[i + 1], data[i + 2], data[i + 3])) continue;
    xs.push((i / 4) % width);
    ys.push(Math.floor(i / 4 / width));
  }
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return xs.length ? [left, top, Math.max(...xs) + 1 - left, Math.max(...ys) + 1 - top] : [];
}

/** How many pixels are neither clear nor solid. */
export function countSoft({ data }: ImageData): number {
  return data.filter((value, i) => i % 4 === 3 && value > 24 && value < 230).length;
}

export function failureOf(promise: Promise<unknown>): Promise<Error> {
  return promise.then(
    () => Promise.reject(new Error('It should have failed')),
    (error: Error) => error,
  );
}
