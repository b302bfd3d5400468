import { expect } from 'chai';
import { Frame, Renderer, Texture, type World } from 'vectorium-engine';
import { pixel } from '../support/widget.js';

export const GL_BACKENDS = ['webgl2', 'webgl1'] as const;
export type GLBackend = (typeof GL_BACKENDS)[number];

const cleanUps: (() => void)[] = [];
afterEach(() => {
  for (const cleanUp of cleanUps.splice(0).reverse()) cleanUp();
});

export function afterTest(cleanUp: () => void): void {
  cleanUps.push(cleanUp);
}

export function makeCanvas(width = 64, height = width): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), { width, height });
}

/** A renderer over black, destroyed when the test ends. */
export function makeRenderer(backend: GLBackend | 'auto', canvas = makeCanvas()): Renderer {
  const renderer = new Renderer(canvas, { backend });
  renderer.background = 'black';
  afterTest(() => renderer.destroy());
  return renderer;
}

export function paint(renderer: Renderer, draw: () => void): ImageData {
  renderer.begin();
  draw();
  renderer.end();
  return renderer.surface.read();
}

export function paintWorld(renderer: Renderer, world: World, culling = false): ImageData {
  return paint(renderer, () => renderer.drawWorld(world, culling));
}

/** The browser's own 2D drawing, over black, as a second opinion. */
export function paint2d(
  size: number,
  draw: (context: CanvasRenderingContext2D) => void,
): ImageData {
  const context = makeCanvas(size).getContext('2d', { willReadFrequently: true })!;
  context.fillRect(0, 0, size, size);
  draw(context);
  return context.getImageData(0, 0, size, size);
}

/** An image of two by two blocks, in reading order. */
export function quarters(colors: string[], side = 16): Frame {
  const canvas = makeCanvas(side);
  const context = canvas.getContext('2d')!;
  for (let i = 0; i < 4; i++) {
    context.fillStyle = colors[i % colors.length];
    context.fillRect(((i % 2) * side) / 2, ((i >> 1) * side) / 2, side / 2, side / 2);
  }
  return new Frame(new Texture(canvas));
}

export function expectPixel(
  image: ImageData,
  x: number,
  y: number,
  wanted: number[],
  slack = 2,
): void {
  const found = pixel(image, x, y).slice(0, wanted.length);
  const near = found.every((value, i) => Math.abs(value - wanted[i]) <= slack);
  expect(near, `(${x}, ${y}) is ${found}, not ${wanted}`).to.equal(true);
}

/** How many pixels differ by more than `slack` in some channel. */
export function countDifferent(a: ImageData, b: ImageData, slack = 0): number {
  const pixels = new Set<number>();
  a.data.forEach((value, i) => Math.abs(value - b.data[i]) > slack && pixels.add(i >> 2));
  return pixels.size;
}

/** The sum of the red channel, in full pixels. */
export function redLight({ data }: ImageData): number {
  return data.reduce((sum, value, i) => (i % 4 ? sum : sum + value), 0) / 255;
}

export function seeded(seed: number): (from: number, to: number) => number {
  return (from, to) => from + ((to - from) * (seed = (seed * 48271) % 0x7fffffff)) / 0x7fffffff;
}

/** Makes the real WebGL1 deny, for one test, that it has 32-bit indices. */
export function hideWideIndices(): void {
  const { prototype } = WebGLRenderingContext;
  const { getExtension } = prototype;
  prototype.getExtension = function (this: WebGLRenderingContext, name: string) {
    return name === 'OES_element_index_uint' ? null : Reflect.apply(getExtension, this, [name]);
  } as typeof getExtension;
  afterTest(() => (prototype.getExtension = getExtension));
}
