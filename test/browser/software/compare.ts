import { expect } from 'chai';
import { Renderer } from 'vectorium-engine';
import { makeCanvas } from '../render/harness.js';

/** Not a multiple of four, so that rows end in the middle of a vector. */
export const WIDTH = 131;
export const HEIGHT = 97;

export type Painter = 'webgl2' | 'webgl1' | 'simd' | 'plain';

/** How far two pictures may differ, in levels of 255 of premultiplied colour. */
export interface Tolerance {
  /** The most that the average channel may differ. */
  mean: number;
  /** The most that any pixel may differ, but for `strays`. */
  levels: number;
  /** The share of pixels that may fall on the other side of a hard edge. */
  strays: number;
}

// The tolerances that docs/software-backend.md states.
/** Squares, circles and glows. */
export const SMOOTH: Tolerance = { mean: 0.5, levels: 16, strays: 0 };
/** The same, between the SIMD and the plain rasteriser. */
export const TWINS: Tolerance = { mean: 0.3, levels: 4, strays: 0 };
/** Whatever has a hard edge: images, polygons, and the tips of triangles and stars. */
export const HARD: Tolerance = { mean: 1, levels: 16, strays: 0.02 };

export async function rendererFor(painter: Painter): Promise<Renderer> {
  const isGL = painter === 'webgl2' || painter === 'webgl1';
  const events = { lost(): void {}, restored(): void {}, changed(): void {}, error: console.error };
  const renderer = new Renderer(makeCanvas(WIDTH, HEIGHT), { events });
  renderer.simd = painter !== 'plain';
  renderer.surface.choose(isGL ? painter : 'software');
  await renderer.ready;
  return renderer;
}

export function expectAgreement(
  found: ImageData,
  wanted: ImageData,
  { mean, levels, strays }: Tolerance,
  label: string,
): void {
  expect([found.width, found.height]).to.deep.equal([wanted.width, wanted.height]);
  const channel = ({ data }: ImageData, at: number): number =>
    at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255;
  const pixels = found.width * found.height;
  let sum = 0;
  let far = 0;
  let worst = 0;
  for (let at = 0; at < pixels * 4; at += 4) {
    let most = 0;
    for (let i = at; i < at + 4; i++) {
      const difference = Math.abs(channel(found, i) - channel(wanted, i));
      sum += difference;
      most = Math.max(most, difference);
    }
    if (most > levels) far++;
    worst = Math.max(worst, most);
  }
  const report = `${label}: mean ${(sum / pixels / 4).toFixed(2)}, ${far} strays, worst ${worst | 0}`;
  expect(sum / pixels / 4, report).to.be.at.most(mean);
  expect(far, report).to.be.at.most(strays * pixels);
}

/** How many pixels differ from the first: none in a blank picture. */
export function countVaried({ data }: ImageData): number {
  const pixels = new Uint32Array(data.buffer);
  return pixels.filter((pixel) => pixel !== pixels[0]).length;
}
