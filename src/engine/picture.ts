import { detectFeatures } from '../render/features.js';
import type { Surface } from '../render/surface.js';
import { checkChoice, checkRange } from '../support/checks.js';
import { checkReadable } from '../support/readback.js';
import type { PictureOptions } from './options.js';
import { largestRatio, screenRatioOf, type Viewport } from './viewport.js';

const TYPES = ['image/png', 'image/jpeg', 'image/webp'];
/** The pixels of an 8K screen. Past these, Chromium shrinks a WebGL canvas and says nothing. */
const MAX_AREA = 7680 * 4320;
const MAX_WEBP_SIDE = 16_383;

/** What a picture is taken of. */
export interface Subject {
  readonly viewport: Viewport;
  readonly destroyed: boolean;
  draw(): void;
  drawWhenReady(): Promise<void>;
}

/** The picture's pixels for each CSS pixel. Throws if the device cannot draw so many. */
function ratioFor(viewport: Viewport, density: number, scale: number, type: string): number {
  const { width, height } = viewport;
  if (!(width && height)) throw new RangeError('There is no picture: the view has no size');
  const { maxCanvasSide, maxCanvasArea } = detectFeatures();
  const side = Math.min(maxCanvasSide, type === 'image/webp' ? MAX_WEBP_SIDE : Infinity);
  const area = Math.min(maxCanvasArea, MAX_AREA);
  const ratio = density * scale;
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (Math.max(across, down) <= side && across * down <= area) return ratio;
  const most = largestRatio(viewport, side, area);
  throw new RangeError(
    `A picture of ${across} × ${down} is past this device's limit of ${side} pixels a side and ` +
      `${area} in all; use a scale of ${Math.floor((most / density) * 100) / 100} or less`,
  );
}

/** Draws at another resolution, copies the result, and draws the page's own picture again. */
function drawAt(ratio: number, subject: Subject, surface: Surface): OffscreenCanvas {
  subject.viewport.forcedRatio = ratio;
  try {
    subject.draw();
    const { backend } = surface;
    if (!backend || backend.lost) throw new Error('There is no picture while the context is lost');
    return surface.copy().canvas;
  } finally {
    subject.viewport.forcedRatio = undefined;
    subject.draw();
  }
}

export async function takePicture(
  subject: Subject,
  surface: Surface,
  { scale = 1, type = 'image/png', quality }: PictureOptions,
): Promise<Blob> {
  checkRange('scale', scale, 0.01);
  checkChoice('type', type, TYPES);
  checkRange('quality', quality ?? 1, 0, 1);
  checkReadable();
  await subject.drawWhenReady();
  if (subject.destroyed) throw new Error('There is no picture: the engine was destroyed');
  const ratio = ratioFor(subject.viewport, screenRatioOf(surface.canvas), scale, type);
  const blob = await drawAt(ratio, subject, surface).convertToBlob({ type, quality });
  // A browser that lacks a format writes PNG in its place.
  if (blob.type !== type) throw new Error(`This browser cannot write ${type}; use image/png`);
  return blob;
}
