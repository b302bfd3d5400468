import { checkRange } from '../support/checks.js';
import { resolveScaleMode, type ScaleLayout, type ScaleMode } from '../math/scale-mode.js';
import { detectFeatures } from '../render/features.js';

const MAX_SIDE = 1_000_000;
/** The share of the browser's largest canvas to use, so that rounding up cannot pass it. */
const AREA_MARGIN = 0.998;

/** The most canvas pixels for each CSS pixel of a view that keep within a side and an area. */
export function largestRatio({ width, height }: Viewport, side: number, area: number): number {
  return Math.min(
    side / Math.max(width, height),
    Math.sqrt((area * AREA_MARGIN) / (width * height)),
  );
}

/** The device's pixels for each CSS pixel, in the canvas's own window. */
export function screenRatioOf(canvas: HTMLCanvasElement): number {
  return (canvas.ownerDocument?.defaultView ?? globalThis).devicePixelRatio || 1;
}

/** The view's size in CSS pixels, how scenes are fitted to it, and the canvas's size in its own. */
export class Viewport {
  width = 0;
  height = 0;
  scaleMode: ScaleMode = {};
  layout: ScaleLayout = resolveScaleMode({}, 0, 0);
  maxPixelRatio: number | undefined;
  /** How much the page enlarges the canvas, by `zoom` or a transform. */
  magnification = 1;
  /** Canvas pixels for each CSS pixel, in place of the usual, while a picture is taken. */
  forcedRatio: number | undefined;

  /** Changes nothing if an argument is refused. */
  set(width: number, height: number, scaleMode: ScaleMode): void {
    checkRange('width', width, 0, MAX_SIDE);
    checkRange('height', height, 0, MAX_SIDE);
    this.layout = resolveScaleMode(scaleMode, width, height);
    this.width = width;
    this.height = height;
    this.scaleMode = scaleMode;
  }

  /** Gives the canvas as many pixels as the screen, the quality level and the browser allow. */
  sizeCanvas(canvas: HTMLCanvasElement, resolution: number): void {
    const { width, height } = this;
    const { maxPixelRatio, maxCanvasSide, maxCanvasArea } = detectFeatures();
    const screenRatio = screenRatioOf(canvas);
    // The device's limit is on the screen's density; a stated one is on the canvas's own.
    const sharp =
      this.maxPixelRatio === undefined
        ? Math.min(screenRatio, maxPixelRatio) * this.magnification
        : Math.min(screenRatio * this.magnification, this.maxPixelRatio);
    const ratio =
      this.forcedRatio ??
      Math.min(sharp * resolution, largestRatio(this, maxCanvasSide, maxCanvasArea));
    const across = Math.round(width * ratio) || 1;
    const down = Math.round(height * ratio) || 1;
    if (canvas.width !== across) canvas.width = across;
    if (canvas.height !== down) canvas.height = down;
  }

  /** Keeps a page's own canvas from growing and shrinking with its pixels; the page's CSS wins. */
  pinLayout({ style }: HTMLCanvasElement): void {
    if (!style) return;
    const { width, height } = this;
    if ('containIntrinsicSize' in style) {
      style.contain = 'size';
      style.containIntrinsicSize = `${width}px ${height}px`;
      style.aspectRatio = `${width}/${height}`;
    } else Object.assign(style, { width: `${width}px`, height: `${height}px` });
  }
}
