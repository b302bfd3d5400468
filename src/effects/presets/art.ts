import { Frame, Texture } from '../../world/texture.js';
import type { Pages } from '../effect.js';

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

/** The squares of the texture, from the left. The slips of paper run on to its end. */
enum Cell {
  streakTail,
  streakHead,
  sparkle,
  flake,
  flame,
  paper,
}

const CELL_SIZE = 32;
const PAPER_STEPS = 7;
const PAPER_TURN_SECONDS = 0.9;

/** The opacity of a cell at `u` and `v`, which run from -1 to 1. */
function opacity(cell: Cell, u: number, v: number): number {
  const inward = 1 - Math.hypot(u, v);
  if (cell === Cell.sparkle) return inward * (2.4 / (1 + Math.abs(u * v) * 70));
  if (cell === Cell.flake) return inward * 2.6;
  if (cell === Cell.flame) return Math.max(0, 1 - Math.hypot(u / (0.42 + v * 0.14), v) ** 2) ** 2;
  const along = (cell - Cell.streakTail + u / 2 + 0.5) / 2;
  const outline = Math.min(1, 0.9 + along * 1.3 - Math.abs(v) * 12, (1 - along) * 20);
  return (along * 1.1) ** 1.3 * outline;
}

function paintSoftCells(context: OffscreenCanvasRenderingContext2D): void {
  const image = context.createImageData(CELL_SIZE * Cell.paper, CELL_SIZE);
  const centered = (pixel: number): number => (pixel + 0.5) / (CELL_SIZE / 2) - 1;
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const cell: Cell = Math.floor(x / CELL_SIZE);
      const u = centered(x % CELL_SIZE);
      const v = centered(y);
      // A flake's blue rim is what shows of it on a white page.
      const rim = cell === Cell.flake ? Math.min(1, Math.hypot(u, v) * 1.1 + 0.1) : 0;
      const rgba = [255 - rim * 105, 255 - rim * 70, 255 - rim * 20, 255 * opacity(cell, u, v)];
      image.data.set(rgba, (y * image.width + x) * rgba.length);
    }
  }
  context.putImageData(image, 0, 0);
}

function paintPaper(context: OffscreenCanvasRenderingContext2D): void {
  for (let step = 0; step < PAPER_STEPS; step++) {
    const open = Math.sin(((step + 0.8) / PAPER_STEPS) * (Math.PI / 2));
    const grey = 200 + 55 * open;
    const centerX = CELL_SIZE * (Cell.paper + step + 0.5);
    context.fillStyle = `rgb(${grey},${grey},${grey})`;
    context.setTransform(1, 0, 0.6 * (1 - open), open, centerX, CELL_SIZE / 2);
    context.fillRect(-11, -7, 22, 14);
  }
}

/** Gives nothing where there is no canvas to draw on, as in Node. */
export function drawArt(): Art | undefined {
  if (!globalThis.OffscreenCanvas) return undefined;
  const width = CELL_SIZE * (Cell.paper + PAPER_STEPS);
  const context = new OffscreenCanvas(width, CELL_SIZE).getContext('2d');
  if (!context) return undefined;
  paintSoftCells(context);
  paintPaper(context);
  const texture = new Texture(context.canvas);
  // These have no fine detail to shimmer, and mipmaps would only thicken and dull the thin ones.
  texture.mipmapped = false;
  const frameOf = (cell: number): Frame =>
    new Frame(texture, { x: cell * CELL_SIZE, y: 0, width: CELL_SIZE, height: CELL_SIZE });
  return {
    streak: new Frame(texture, { x: 0, y: 11, width: CELL_SIZE * 2, height: 10 }, { pivotX: 0.95 }),
    sparkle: frameOf(Cell.sparkle),
    flake: frameOf(Cell.flake),
    flame: frameOf(Cell.flame),
    paper: {
      frames: Array.from({ length: PAPER_STEPS }, (_, step) => frameOf(Cell.paper + step)),
      duration: PAPER_TURN_SECONDS,
      indexAt: (seconds) =>
        Math.floor(PAPER_STEPS * (1 - Math.abs((2 * seconds) / PAPER_TURN_SECONDS - 1))),
    },
  };
}
