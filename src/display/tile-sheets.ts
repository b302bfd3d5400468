// What a `TilingNode` draws from: its frame, cut out of the atlas and repeated.
import { Texture, type Frame, type TextureSource } from '../world/texture.js';

/** A sheet holds tiles enough for this many texels a side, so that a few quads fill a screen. */
const MIN_SIDE = 256;
/** Texels of the next tiles round a sheet, so that smoothing blends one sheet into the next. */
const RIM = 1;
/** With its rim, this is the most that every device takes. */
const MAX_SIDE = 4096 - 2 * RIM;

/** How a sheet is laid out across, or down. */
export interface SheetAxis {
  tiles: number;
  /** Where the first tile starts and the last ends, from 0 to 1 of the texture. */
  from: number;
  to: number;
}

export interface Sheet {
  texture: Texture;
  across: SheetAxis;
  down: SheetAxis;
}

interface PaintedSheet extends Sheet {
  /** That of the frame's texture when it was painted. */
  version: number;
}

const shared = new WeakMap<Texture, Map<string, TileSheets>>();

/** The sheets of one frame: one for each level of detail that has been asked for. */
export class TileSheets {
  /** The size of a tile in texels, before any trimming. */
  readonly width: number;
  readonly height: number;
  readonly #frame: Frame;
  readonly #painted = new Map<number, PaintedSheet>();
  /** The frame itself, for a texture whose pixels only the backend has. */
  readonly #plain: Sheet;

  /** Frames of the same region share theirs. */
  static of(frame: Frame): TileSheets {
    const { texture, u0, v0, u1, v1, layout } = frame;
    const key = JSON.stringify([u0, v0, u1, v1, layout]);
    const known = shared.get(texture) ?? new Map<string, TileSheets>();
    shared.set(texture, known);
    if (!known.has(key)) known.set(key, new TileSheets(frame));
    return known.get(key)!;
  }

  private constructor(frame: Frame) {
    const { texture, u0, v0, u1, v1, layout } = frame;
    this.#frame = frame;
    this.width = Math.max(Math.round(frame.width * (layout.scale ?? 1)), 1);
    this.height = Math.max(Math.round(frame.height * (layout.scale ?? 1)), 1);
    this.#plain = {
      texture,
      across: { tiles: 1, from: u0, to: u1 },
      down: { tiles: 1, from: v0, to: v1 },
    };
  }

  /** The sheet whose tiles have been halved so many times across, and so many down. */
  at(levelX: number, levelY: number): Sheet {
    const { source, version, pixelated } = this.#frame.texture;
    if (!source) return this.#plain;
    const width = sideAt(this.width, levelX);
    const height = sideAt(this.height, levelY);
    const key = width * (MAX_SIDE + 1) + height;
    let sheet = this.#painted.get(key);
    if (sheet?.version !== version) {
      sheet = this.#paint(shrink(this.#cutOut(source), width, height), sheet?.texture);
      this.#painted.set(key, sheet);
    }
    sheet.texture.pixelated = pixelated;
    return sheet;
  }

  #cutOut(source: TextureSource): OffscreenCanvas {
    const { texture, u0, v0, u1, v1, layout } = this.#frame;
    const { offsetX = 0, offsetY = 0 } = layout;
    const x = Math.round(u0 * texture.width);
    const y = Math.round(v0 * texture.height);
    const width = Math.round((u1 - u0) * texture.width);
    const height = Math.round((v1 - v0) * texture.height);
    const context = createContext(this.width, this.height);
    context.drawImage(source, x, y, width, height, offsetX, offsetY, width, height);
    return context.canvas;
  }

  #paint(tile: OffscreenCanvas, reused: Texture | undefined): PaintedSheet {
    const tilesAcross = Math.ceil(MIN_SIDE / tile.width);
    const tilesDown = Math.ceil(MIN_SIDE / tile.height);
    const width = tilesAcross * tile.width + 2 * RIM;
    const height = tilesDown * tile.height + 2 * RIM;
    const context = createContext(width, height);
    context.fillStyle = context.createPattern(tile, 'repeat')!;
    context.translate(RIM, RIM);
    context.fillRect(-RIM, -RIM, width, height);

    const original = this.#frame.texture;
    const texture = reused ?? new Texture(context.canvas);
    texture.mipmapped = false;
    if (reused) reused.update(context.canvas);
    else (original.derived ??= []).push(texture);
    return {
      texture,
      version: original.version,
      across: { tiles: tilesAcross, from: RIM / width, to: 1 - RIM / width },
      down: { tiles: tilesDown, from: RIM / height, to: 1 - RIM / height },
    };
  }
}

/** What is left of a side that is halved so many times, or more if it must be. */
function sideAt(side: number, level: number): number {
  let halved = side;
  for (let i = 0; halved > 1 && (i < level || halved > MAX_SIDE); i++) halved = (halved + 1) >> 1;
  return halved;
}

/** Goes by halves, since a browser may skip texels in a longer step. */
function shrink(image: OffscreenCanvas, width: number, height: number): OffscreenCanvas {
  if (image.width === width && image.height === height) return image;
  const context = createContext(
    Math.max(sideAt(image.width, 1), width),
    Math.max(sideAt(image.height, 1), height),
  );
  context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
  return shrink(context.canvas, width, height);
}

function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  // This keeps its pixels off the GPU, where a reset would lose them.
  return new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
}
