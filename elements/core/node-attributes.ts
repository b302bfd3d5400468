import { BLEND_MODES } from '../../src/world/blend.js';
import { choice, color, flag, length, number, text } from './attributes.js';

/** The attributes that every node element has. */
export const nodeSpecs = {
  /** What `scene.root.find` knows its node by. */
  name: text(''),
  /** Its place across its parent; a percentage is of the world's width. */
  x: length(0),
  /** Its place down its parent; a percentage is of the world's height. */
  y: length(0),
  /** Scales it and its descendants. */
  scale: number(1, -1e6, 1e6, 'x %'),
  /** Degrees, clockwise. */
  rotation: number(0, -1e9, 1e9, 'deg ° turn rad'),
  /** Multiplies its opacity and that of its descendants. */
  alpha: number(1, 0, 1, '%'),
  /** Multiplies its colours and those of its descendants. */
  tint: color('#fff'),
  /** Without one, it blends as its parent does. */
  blend: choice(BLEND_MODES, undefined),
  /** Higher layers are drawn over their siblings; at the top, those below 0 lie beneath the world's sprites. */
  layer: number(0),
  /** Keeps it and its descendants from being drawn or hit. */
  hidden: flag(),
};
