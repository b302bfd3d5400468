import { Frame, Texture } from '../world/texture.js';
import type { Pages } from './flipbook.js';

/** The white pictures that presets tint, where no built-in shape will do. */
export interface Art {
  /** Brightest at its right end. */
  streak: Frame;
  sparkle: Frame;
  flake: Frame;
  flame: Frame;
  /** A slip of paper turning over. */
  paper: Pages;
}

const CELL = 32;
const PAPER_STEPS = 7;
const PAPER_TURN = 0.9;
/** The cells before the slips of paper. The streak takes the first two. */
const PAINTED = 5;

/** The opacity of a cell at `u` and `v`, which run from -1 to 1. */
function opacity(cell: number, u: number, v: number): number {
  const out = Math.hypot(u, v);
  const along = (cell + u / 2 + 0.5) / 2;
  if (cell < 2)
    return (
      (along * 1.1) ** 1.3 * Math.min(1, 0.9 + along * 1.3 - Math.abs(v) * 12, (1 - along) * 20)
    );
  if (cell === 2) return (1 - out) * (2.4 / (1 + Math.abs(u * v) * 70));
  if (cell === 3) return (1 - out) * 2.6;
  return Math.max(0, 1 - Math.hypot(u / (0.42 + v * 0.14), v) ** 2) ** 2;
}

/** Gives nothing where there is no canvas to draw on, as in Node. */
export function drawArt(): Art | undefined {
  const width = CELL * (PAINTED + PAPER_STEPS);
  const context = globalThis.OffscreenCanvas && new OffscreenCanvas(width, CELL).getContext('2d');
  if (!context) return undefined;
  const image = context.createImageData(CELL * PAINTED, CELL);
  for (let at = 0; at < image.width * CELL; at++) {
    const cell = Math.floor(at / CELL) % PAINTED;
    const u = ((at % CELL) - 15.5) / 16;
    const v = (Math.floor(at / image.width) - 15.5) / 16;
    // A flake's blue rim is what shows of it on a white page.
    const rim = cell === 3 ? Math.min(1, Math.hypot(u, v) * 1.1 + 0.1) : 0;
    image.data.set(
      [255 - rim * 105, 255 - rim * 70, 255 - rim * 20, 255 * opacity(cell, u, v)],
      at * 4,
    );
  }
  context.putImageData(image, 0, 0);
  for (let step = 0; step < PAPER_STEPS; step++) {
    const open = Math.sin(((step + 0.8) / PAPER_STEPS) * (Math.PI / 2));
    const grey = 200 + 55 * open;
    context.fillStyle = `rgb(${grey},${grey},${grey})`;
    context.setTransform(1, 0, 0.6 * (1 - open), open, CELL * (PAINTED + step + 0.5), CELL / 2);
    context.fillRect(-11, -7, 22, 14);
  }
  const texture = new Texture(context.canvas);
  const cell = (place: number): Frame =>
    new Frame(texture, { x: place * CELL, y: 0, width: CELL, height: CELL });
  return {
    streak: new Frame(texture, { x: 0, y: 11, width: CELL * 2, height: 10 }, { pivotX: 0.95 }),
    sparkle: cell(2),
    flake: cell(3),
    flame: cell(4),
    paper: {
      frames: Array.from({ length: PAPER_STEPS }, (_, step) => cell(PAINTED + step)),
      duration: PAPER_TURN,
      indexAt: (seconds) =>
        Math.floor(PAPER_STEPS * (1 - Math.abs((2 * seconds) / PAPER_TURN - 1))),
    },
  };
}
