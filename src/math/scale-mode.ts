import { checkChoice, checkRange } from '../support/checks.js';

export const SCALE_MODES = [
  'resize',
  'stretch',
  'letterbox',
  'fixed',
  'zoom',
  'auto-zoom',
] as const;
export const ALIGN_X = ['left', 'center', 'right'] as const;
export const ALIGN_Y = ['top', 'center', 'bottom'] as const;

/** How a scene is fitted to the view. */
export interface ScaleMode {
  mode?: (typeof SCALE_MODES)[number];
  /** The design size; for `auto-zoom` the least size, where 0 leaves that axis out. */
  width?: number;
  height?: number;
  /** For `fixed` and `zoom`. */
  zoom?: number;
  /** Rounds the zoom down, never below 1. */
  integerScale?: boolean;
  alignX?: (typeof ALIGN_X)[number];
  alignY?: (typeof ALIGN_Y)[number];
}

/** A scene's size, and where it lies in the view: view = scene × scale + offset. */
export interface ScaleLayout {
  width: number;
  height: number;
  scaleX: number;
  scaleY: number;
  offsetX: number;
  offsetY: number;
}

/** Works out the layout of a scale mode. A design size that is left out is the view's. */
export function resolveScaleMode(
  options: ScaleMode,
  viewWidth: number,
  viewHeight: number,
): ScaleLayout {
  const { mode = 'resize', integerScale, alignX = 'center', alignY = 'center' } = options;
  checkChoice('scale mode', mode, SCALE_MODES);
  const designWidth = checkRange('width', options.width ?? 0, 0);
  const designHeight = checkRange('height', options.height ?? 0, 0);
  const settle = (zoom: number): number =>
    !(zoom > 0 && zoom < Infinity) ? 1 : integerScale ? Math.max(1, Math.floor(zoom)) : zoom;
  const ratioX = designWidth ? viewWidth / designWidth : Infinity;
  const ratioY = designHeight ? viewHeight / designHeight : Infinity;

  const fits = mode === 'letterbox' || mode === 'auto-zoom';
  let scaleX = settle(
    fits ? Math.min(ratioX, ratioY) : checkRange('zoom', options.zoom ?? 1, 1e-6),
  );
  let scaleY = scaleX;
  let width = designWidth || viewWidth / scaleX;
  let height = designHeight || viewHeight / scaleY;
  let offsetX = ((viewWidth - width * scaleX) * checkChoice('alignX', alignX, ALIGN_X)) / 2 || 0;
  let offsetY = ((viewHeight - height * scaleY) * checkChoice('alignY', alignY, ALIGN_Y)) / 2 || 0;
  if (mode !== 'letterbox' && mode !== 'fixed') offsetX = offsetY = 0;

  if (mode === 'resize' || mode === 'stretch') {
    width = (mode === 'stretch' && designWidth) || viewWidth;
    height = (mode === 'stretch' && designHeight) || viewHeight;
    scaleX = viewWidth / width || 1;
    scaleY = viewHeight / height || 1;
  } else if (mode.endsWith('zoom')) {
    // The allowance keeps 600 / (600 / 260) from rounding up to 261.
    width = Math.ceil(viewWidth / scaleX - 1e-9) || 0;
    height = Math.ceil(viewHeight / scaleY - 1e-9) || 0;
  }
  return { width, height, scaleX, scaleY, offsetX, offsetY };
}
