import type { Scene } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { mount } from '../support/widget.js';

export const BACKENDS = ['webgl2', 'webgl1', 'software'];
export const CLEAR = [0, 0, 0, 0];
export const RED = [255, 0, 0, 255];
export const LIME = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];

export interface Staged {
  widget: VectoriumCanvas;
  scene: Scene;
  root: Scene['root'];
}

/** A paused widget of 64 × 64. */
export async function stage(attributes = '', content = ''): Promise<Staged> {
  const widget = await mount(
    `<vectorium-canvas ${attributes} width="64" height="64" paused>${content}</vectorium-canvas>`,
  );
  const scene = widget.activeScene!;
  return { widget, scene, root: scene.root };
}

/** What a real pointer would hit. */
export function surfaceOf(widget: VectoriumCanvas): Element {
  const { x, y } = widget.getBoundingClientRect();
  return widget.shadowRoot!.elementFromPoint(x + 1, y + 1)!;
}

/** Sends a pointer event at CSS pixels of the widget. */
export function point(
  widget: VectoriumCanvas,
  type: 'down' | 'move' | 'up' | 'cancel' | 'leave',
  x: number,
  y: number,
  more: PointerEventInit = {},
): void {
  const box = widget.getBoundingClientRect();
  const place = { clientX: box.x + x, clientY: box.y + y };
  const init = { ...place, pointerId: 1, pointerType: 'mouse', bubbles: true, composed: true };
  surfaceOf(widget).dispatchEvent(new PointerEvent(`pointer${type}`, { ...init, ...more }));
}

export function click(widget: VectoriumCanvas, x: number, y: number): void {
  point(widget, 'down', x, y);
  point(widget, 'up', x, y);
}

/** The sum of the alphas, in opaque pixels. */
export function coverage({ data }: ImageData): number {
  return data.reduce((sum, value, i) => (i % 4 === 3 ? sum + value / 255 : sum), 0);
}

/** The largest difference in any premultiplied channel, so that faint edges do not exaggerate. */
export function gap(first: ImageData, second: ImageData): number {
  const weigh = ({ data }: ImageData, i: number): number =>
    data[i] * (i % 4 === 3 ? 1 : data[i | 3] / 255);
  return first.data.reduce(
    (most, _, i) => Math.max(most, Math.abs(weigh(first, i) - weigh(second, i))),
    0,
  );
}
