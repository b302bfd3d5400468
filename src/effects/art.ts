import { clamp, TAU } from '../math/numbers.js';
import { Frame, Texture } from '../world/texture.js';
import type { Pages } from './effect.js';
import type { PaintedShape } from './options.js';

/** The opacity of a picture at `u` and `v`, which run from -1 to 1. */
type Painter = (u: number, v: number) => number;

const PAPER_STEPS = 7;
const PAPER_TURN_SECONDS = 0.9;
const SMALL = 32;
const LARGE = 96;

const { abs, hypot, max, min, sin } = Math;
const bell = (distance: number, width: number): number => Math.exp(-((distance / width) ** 2));

/** Six arms, each with a pair of twigs. */
function flake(u: number, v: number): number {
  const sixth = TAU / 6;
  const angle = abs(((Math.atan2(v, u) + TAU + sixth / 2) % sixth) - sixth / 2);
  const along = hypot(u, v) * Math.cos(angle);
  const aside = hypot(u, v) * sin(angle);
  const toLine = (root: number, slope: number, length: number): number => {
    const reach = clamp((along - root) * Math.cos(slope) + aside * sin(slope), 0, length);
    return hypot(along - root - reach * Math.cos(slope), aside - reach * sin(slope));
  };
  return (0.1 - min(toLine(0, 0, 0.88), toLine(0.52, 0.95, 0.27))) * 18;
}

/** A thin film that thickens towards its rim, with a glint and a fainter one opposite. */
function bubble(u: number, v: number): number {
  const radius = hypot(u, v);
  const film = 0.07 + 0.3 * radius ** 5 + 0.55 * bell(radius - 0.95, 0.055);
  const glint =
    bell(radius - 0.68, 0.085) *
    (bell(hypot(u + 0.45, v + 0.5), 0.3) + 0.4 * bell(hypot(u - 0.45, v - 0.5), 0.35));
  return (film + glint) * clamp((0.99 - radius) * 30, 0, 1);
}

function puff(u: number, v: number): number {
  const lumps = sin(u * 4.3 + 1.7 * sin(v * 3.1)) * sin(v * 3.9 + 1 + 1.5 * sin(u * 3.7));
  return max(0, 1 - u * u - v * v) ** 2 * (0.72 + 0.28 * lumps);
}

/** Brightest at its right end. */
function streak(u: number, v: number): number {
  const along = (u + 1) / 2;
  return (along * 1.1) ** 1.3 * min(1, 0.9 + along * 1.3 - abs(v) * 3.75, (1 - along) * 20);
}

const PICTURES: Record<
  Exclude<PaintedShape, 'paper'>,
  [Painter, width: number, height?: number]
> = {
  streak: [streak, 64, 10],
  sparkle: [(u, v) => (1 - hypot(u, v)) * (2.4 / (1 + abs(u * v) * 70)), SMALL],
  flake: [flake, SMALL],
  flame: [(u, v) => max(0, 1 - hypot(u / (0.42 + v * 0.14), v) ** 2) ** 2, SMALL],
  bubble: [bubble, LARGE],
  puff: [puff, LARGE],
  orb: [(u, v) => bell(hypot(u, v), 0.2) * 1.3 + max(0, 1 - hypot(u, v)) ** 2 * 0.6, SMALL],
};

type Context = OffscreenCanvasRenderingContext2D | CanvasRenderingContext2D;

function newCanvas(width: number, height: number): Context | null {
  if (globalThis.OffscreenCanvas) return new OffscreenCanvas(width, height).getContext('2d');
  if (!globalThis.document) return null;
  return Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
}

function textureOf({ canvas }: Context): Texture {
  const texture = new Texture(canvas);
  // Mipmaps would only thicken and dull the small thin ones.
  texture.mipmapped = canvas.height === LARGE;
  return texture;
}

function paint(shape: keyof typeof PICTURES): Frame[] | undefined {
  const [opacity, width, height = width] = PICTURES[shape];
  const context = newCanvas(width, height);
  if (!context) return undefined;
  const image = context.createImageData(width, height);
  image.data.fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const alphaByte = (y * width + x) * 4 + 3;
      image.data[alphaByte] = 255 * opacity((2 * x + 1) / width - 1, (2 * y + 1) / height - 1);
    }
  }
  context.putImageData(image, 0, 0);
  return [new Frame(textureOf(context), undefined, shape === 'streak' ? { pivotX: 0.95 } : {})];
}

/** A slip of paper, from edge on to flat. */
function paintPaper(): Frame[] | undefined {
  const context = newCanvas(SMALL * PAPER_STEPS, SMALL);
  if (!context) return undefined;
  for (let step = 0; step < PAPER_STEPS; step++) {
    const open = sin(((step + 0.8) / PAPER_STEPS) * (Math.PI / 2));
    const grey = 200 + 55 * open;
    context.fillStyle = `rgb(${grey},${grey},${grey})`;
    context.setTransform(1, 0, 0.6 * (1 - open), open, SMALL * (step + 0.5), SMALL / 2);
    context.fillRect(-11, -7, 22, 14);
  }
  const texture = textureOf(context);
  return Array.from(
    { length: PAPER_STEPS },
    (_, step) => new Frame(texture, { x: step * SMALL, y: 0, width: SMALL, height: SMALL }),
  );
}

/** An emitter's painted shapes: white pictures to tint. Each is painted when it is first asked for. */
export class Art {
  readonly #painted = new Map<PaintedShape, Frame[] | undefined>();

  /** Nothing where there is no canvas to paint on, as in Node. */
  frame(shape: PaintedShape): Frame | undefined {
    return this.#frames(shape)?.at(-1);
  }

  /** A slip of paper turning over. */
  get paper(): Pages | undefined {
    const frames = this.#frames('paper');
    const indexAt = (seconds: number): number =>
      Math.floor(PAPER_STEPS * (1 - abs((2 * seconds) / PAPER_TURN_SECONDS - 1)));
    return frames && { frames, duration: PAPER_TURN_SECONDS, indexAt };
  }

  destroy(): void {
    for (const frames of this.#painted.values()) frames?.[0].texture.destroy();
    this.#painted.clear();
  }

  #frames(shape: PaintedShape): Frame[] | undefined {
    if (!this.#painted.has(shape))
      this.#painted.set(shape, shape === 'paper' ? paintPaper() : paint(shape));
    return this.#painted.get(shape);
  }
}
