import { Frame, Texture } from '../render/texture.js';
import type { Pages } from './flipbook.js';

/** The white pictures that presets tint, where no built-in shape will do. */
export interface Art {
  /** Brightest at its right end. */
  streak: Frame;
  sparkle: Frame;
  /** A slip of paper turning over. */
  paper: Pages;
}

const CELL = 32;
const PAPER_STEPS = 7;
const PAPER_TURN = 0.9;

/** Gives nothing where there is no canvas to draw on, as in Node. */
export function drawArt(): Art | undefined {
  const context =
    globalThis.OffscreenCanvas &&
    new OffscreenCanvas(CELL * (PAPER_STEPS + 3), CELL).getContext('2d');
  if (!context) return undefined;
  const image = context.createImageData(CELL * 3, CELL);
  image.data.fill(255);
  for (let at = 0; at < CELL * 3 * CELL; at++) {
    const x = (at % (CELL * 3)) + 0.5;
    const v = Math.abs(Math.floor(at / CELL / 3) - 15.5);
    const u = Math.abs(x - 80);
    const sparkle = (1 - Math.hypot(u, v) / 15.5) * (2.2 / (1 + u * v * 0.5) - 0.05);
    const streak = (x / 60) ** 1.5 * Math.min(1, 0.8 + x / 40 - v * 0.8, (64 - x) / 3);
    image.data[at * 4 + 3] = 255 * (x < 64 ? streak : sparkle);
  }
  context.putImageData(image, 0, 0);
  for (let step = 0; step < PAPER_STEPS; step++) {
    const open = Math.sin(((step + 0.5) / PAPER_STEPS) * (Math.PI / 2));
    const grey = 190 + 65 * open;
    context.fillStyle = `rgb(${grey},${grey},${grey})`;
    context.setTransform(1, 0, 0.6 * (1 - open), open, CELL * (step + 3.5), CELL / 2);
    context.fillRect(-11, -7, 22, 14);
  }
  const texture = new Texture(context.canvas);
  const cell = (place: number): Frame =>
    new Frame(texture, { x: place * CELL, y: 0, width: CELL, height: CELL });
  return {
    streak: new Frame(texture, { x: 0, y: 11, width: CELL * 2, height: 10 }, { pivotX: 0.95 }),
    sparkle: cell(2),
    paper: {
      frames: Array.from({ length: PAPER_STEPS }, (_, step) => cell(step + 3)),
      duration: PAPER_TURN,
      indexAt: (seconds) =>
        Math.floor(PAPER_STEPS * (1 - Math.abs((2 * seconds) / PAPER_TURN - 1))),
    },
  };
}
