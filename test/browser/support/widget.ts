// Importing this also fails any test that logs a warning or an error it did not expect.
import { expect } from 'chai';
import 'vectorium-engine/elements';
import type { VectoriumCanvas } from 'vectorium-engine/elements';

const containers: HTMLElement[] = [];
let logged: string[] = [];

for (const level of ['warn', 'error'] as const) {
  console[level] = (...parts) =>
    void logged.push(parts.map((part) => part?.stack ?? part).join(' '));
}

afterEach(function cleanUp() {
  for (const container of containers.splice(0)) container.remove();
  expect(takeConsole(), 'unexpected console output').to.deep.equal([]);
});

/** The warnings and errors logged since the last call. */
export function takeConsole(): string[] {
  const taken = logged;
  logged = [];
  return taken;
}

/** Checks that exactly these messages were logged, in order. */
export function expectConsole(...patterns: RegExp[]): void {
  const messages = takeConsole();
  expect(messages, messages.join('\n')).to.have.length(patterns.length);
  patterns.forEach((pattern, i) => expect(messages[i]).to.match(pattern));
}

/** Puts markup at the top of the page until the test ends, and returns its container. */
export function fixture(html: string): HTMLElement {
  const container = document.createElement('div');
  container.innerHTML = html;
  containers.push(container);
  document.body.style.margin = '0';
  document.body.prepend(container);
  return container;
}

/** As `fixture`, and gives the first widget once it is ready. */
export async function mount(html: string): Promise<VectoriumCanvas> {
  const widget = fixture(html).querySelector('vectorium-canvas')!;
  await widget.ready;
  return widget;
}

/** The canvas that a widget draws on at present. */
export function canvasOf(widget: VectoriumCanvas): HTMLCanvasElement {
  return widget.shadowRoot!.querySelector('canvas')!;
}

export function pixel({ data, width }: ImageData, x: number, y: number): number[] {
  const at = (Math.floor(y) * width + Math.floor(x)) * 4;
  return [...data.subarray(at, at + 4)];
}

/** How many pixels are neither transparent nor black. */
export function countLit({ data }: ImageData): number {
  let lit = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 3] && data[i] + data[i + 1] + data[i + 2]) lit++;
  }
  return lit;
}

/** The largest difference in any channel of any pixel. */
export function maxDifference(a: ImageData, b: ImageData): number {
  expect([a.width, a.height]).to.deep.equal([b.width, b.height]);
  return a.data.reduce((most, value, i) => Math.max(most, Math.abs(value - b.data[i])), 0);
}

export async function nextFrames(count = 2): Promise<void> {
  while (count--) await new Promise(requestAnimationFrame);
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Waits until a condition holds. */
export async function until(condition: () => unknown, milliseconds = 15_000): Promise<void> {
  const deadline = performance.now() + milliseconds;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`Still false: ${condition}`);
    await sleep(10);
  }
}

export function nextEvent<Name extends keyof HTMLElementEventMap>(
  target: HTMLElement,
  name: Name,
): Promise<HTMLElementEventMap[Name]> {
  return new Promise((resolve) => target.addEventListener(name, resolve, { once: true }));
}
