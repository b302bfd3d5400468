import { ALIGN_X, ALIGN_Y, SCALE_MODES } from '../src/math/scale-mode.js';
import { BACKENDS } from '../src/render/backend.js';
import { choice, color, flag, number, text, type Attribute } from './core/attributes.js';

const coverSide: Attribute<'over' | 'under' | undefined> = {
  ...choice(['over', 'under'], undefined),
  bare: 'over',
};

export const canvasSpecs = {
  /** In CSS pixels; a CSS width wins. With neither, it fills its parent's width. */
  width: number(undefined, 0, 1e5),
  /** In CSS pixels; a CSS height wins. With neither, it is 9/16 of the width. */
  height: number(undefined, 0, 1e5),
  /** What lies behind the sprites. */
  background: color('transparent'),
  /** The name of the main scene; the first by default. */
  scene: text(undefined),
  /** Stops time. The picture still follows changes. */
  paused: flag(),
  /** What draws. `auto` takes WebGL on a GPU, and the software backend where there is none. */
  backend: choice(BACKENDS, 'auto'),
  /** `off` keeps clear of WebAssembly, for pages whose policy forbids it. */
  simd: choice(['auto', 'off'], 'auto'),
  /** The most frames a second. Without it, every nth refresh of the display gets one, at 60 or above. */
  targetFps: number(60, 1, 1000, 'fps'),
  /** The highest pixel ratio to draw at. By default 3, or less on a mobile or weak GPU. */
  maxDpr: number(undefined, 0.1, 8, 'x'),
  /** How the scene is fitted to the element. */
  scaleMode: choice(SCALE_MODES, 'resize'),
  /** The scene's width for `stretch`, `letterbox` and `fixed`, and its least for `auto-zoom`. */
  designWidth: number(0, 0, 1e5),
  /** The scene's height, likewise. */
  designHeight: number(0, 0, 1e5),
  /** The magnification for the `fixed` and `zoom` scale modes. */
  zoom: number(1, 0.01, 1000, 'x %'),
  /** Rounds the magnification down to a whole number, never below 1. */
  integerScale: flag(),
  /** Where a `letterbox` or `fixed` scene lies across the element. */
  alignX: choice(ALIGN_X, 'center'),
  /** Where it lies down the element. */
  alignY: choice(ALIGN_Y, 'center'),
  /** Samples images by nearest pixel, for pixel art. */
  pixelated: flag(),
  /** Names the picture for assistive technology, from which it is otherwise hidden. */
  label: text(undefined),
  /** `always` keeps moving for users who ask for reduced motion; `auto` shows them a still. */
  motion: choice(['auto', 'always'], 'auto'),
  /** Takes the focus, and while it has it the keys, the wheel and swipes. */
  interactive: flag(),
  /** Fixes it to the viewport, over or under the page, and lets clicks through. It implies `sleep`. */
  cover: coverSide,
  /** Asks for no frames while nothing moves or can be born. */
  sleep: flag(),
  /** Shows the debug overlay. */
  stats: flag(),
};
