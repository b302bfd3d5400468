import type { Rect } from '../math/rect.js';
import { Frame, type FrameLayout } from '../world/texture.js';
import { checkLimit, fail } from './asset-error.js';
import type { LoadJob } from './fetch-file.js';
import { checkSize, createContext, createTexture, toBitmap } from './load-image.js';
import { MAX_TOTAL_TEXELS } from './load-pages.js';

/** A region to take from an image. Its width and height are those of the upright picture. */
export interface Piece extends Rect {
  /** What an error calls it. */
  label: string;
  image: ImageBitmap;
  /** The quarter turns clockwise that it is stored with. */
  turns: number;
  /** Without a width, as for a glyph, it is taken to be clear on every side. */
  layout: FrameLayout & { offsetX: number; offsetY: number };
}

/** A piece on its new page. The rectangle is the region drawn, margins included. */
interface Cell extends Rect {
  piece: Piece;
  /** 1 where the side has a clear texel, as the untrimmed picture had. */
  left: number;
  top: number;
  right: number;
  bottom: number;
  page: number;
}

const PAGE_SIDE = 4096;
/** The texels round each cell, into which its edges are repeated. */
const GUTTER = 1;
/** Font tools let a glyph's padding hang this far over the edge of its page. */
const GLYPH_OVERHANG = 2;
/** The cosine and sine of each. */
const QUARTER_TURNS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Grows a piece to whole texels, and works out its margins. */
function toCell(given: Piece): Cell {
  const { image, layout } = given;
  const rotated = given.turns % 2;
  const x = Math.floor(given.x);
  const y = Math.floor(given.y);
  const width = Math.ceil(given.x + given.width) - x;
  const height = Math.ceil(given.y + given.height) - y;
  const offsetX = layout.offsetX + x - given.x;
  const offsetY = layout.offsetY + y - given.y;
  const glyph = layout.width === undefined;
  const overhang = Math.max(
    -x,
    -y,
    x + (rotated ? height : width) - image.width,
    y + (rotated ? width : height) - image.height,
  );
  if (overhang > (glyph ? GLYPH_OVERHANG : 0)) {
    fail(`${given.label} lies outside its ${image.width}×${image.height} image`);
  }
  const left = glyph || offsetX > 0 ? 1 : 0;
  const top = glyph || offsetY > 0 ? 1 : 0;
  const right = glyph || offsetX + width < layout.width! ? 1 : 0;
  const bottom = glyph || offsetY + height < layout.height! ? 1 : 0;
  return {
    piece: {
      ...given,
      x,
      y,
      width,
      height,
      layout: { ...layout, offsetX: offsetX - left, offsetY: offsetY - top },
    },
    left,
    top,
    right,
    bottom,
    x: 0,
    y: 0,
    page: 0,
    width: width + left + right,
    height: height + top + bottom,
  };
}

/** Places cells on shelves, the tallest first, and gives the size of each page. */
function arrange(cells: Cell[]): { width: number; height: number }[] {
  const padded = (side: number): number => side + 2 * GUTTER;
  let area = 0;
  for (const { width, height } of cells) area += padded(width) * padded(height);
  checkLimit(area, MAX_TOTAL_TEXELS, 'pixels in all');
  const shelfWidth = Math.min(PAGE_SIDE, Math.sqrt(area) * 1.2);
  let page = { width: 0, height: 0 };
  const pages: (typeof page)[] = [];
  let x = Infinity;
  let y = 0;
  for (const cell of cells.sort((a, b) => b.height - a.height)) {
    if (x + padded(cell.width) > shelfWidth) {
      if (!pages.length || page.height + padded(cell.height) > PAGE_SIDE) {
        page = { width: 0, height: 0 };
        pages.push(page);
      }
      x = 0;
      y = page.height;
      page.height += padded(cell.height);
    }
    cell.page = pages.length - 1;
    cell.x = x + GUTTER;
    cell.y = y + GUTTER;
    x += padded(cell.width);
    page.width = Math.max(page.width, x);
  }
  return pages;
}

/** A stretch of one axis of an image, and where it is drawn. */
type Span = [from: number, length: number, to: number, drawnLength: number];

/** A piece's own stretch, and its end texels drawn out into the gutter on sides with no margin. */
function spans(start: number, length: number, marginBefore: number, marginAfter: number): Span[] {
  const list: Span[] = [[start, length, start, length]];
  if (!marginBefore) list.push([start, 1, start - GUTTER, GUTTER]);
  if (!marginAfter) list.push([start + length - 1, 1, start + length, GUTTER]);
  return list;
}

/**
 * Copies a piece upright. Sides with no margin are repeated outwards, as clamping would do. No pixel
 * is read back, since some browsers scramble those that are.
 */
function copy(cell: Cell, page: OffscreenCanvasRenderingContext2D): void {
  const { image, turns, x, y, width, height } = cell.piece;
  if (!(width && height)) return;
  const [across, down] = turns % 2 ? [height, width] : [width, height];
  // Whole numbers, since a rotation by an angle would not be exact.
  const [cos, sin] = QUARTER_TURNS[turns];
  const centreX = cell.x + cell.left + width / 2;
  const centreY = cell.y + cell.top + height / 2;
  page.setTransform(cos, -sin, sin, cos, centreX, centreY);
  page.translate(-x - across / 2, -y - down / 2);
  const margins = [cell.left, cell.top, cell.right, cell.bottom];
  const [left, top, right, bottom] = margins.map((_, side) => margins.at(side - turns)!);
  for (const [fromX, fromWidth, toX, toWidth] of spans(x, across, left, right)) {
    for (const [fromY, fromHeight, toY, toHeight] of spans(y, down, top, bottom)) {
      page.drawImage(image, fromX, fromY, fromWidth, fromHeight, toX, toY, toWidth, toHeight);
    }
  }
}

/**
 * Copies pieces onto new textures, upright and apart, so that each samples just as an image of its
 * own would.
 */
export async function repack(pieces: Piece[], job: LoadJob): Promise<Frame[]> {
  const images = new Map(pieces.map(({ image }, i) => [image, i]));
  const cells = pieces.map(toCell);
  // Packers let identical frames share a region, and so do these pages.
  const distinct = new Map<string, Cell>();
  const places = cells.map((cell) => {
    const { image, x, y, turns } = cell.piece;
    const { width, height, left, top, right, bottom } = cell;
    const key = `${[images.get(image), x, y, turns, width, height, left, top, right, bottom]}`;
    if (!distinct.has(key)) distinct.set(key, cell);
    return distinct.get(key)!;
  });
  const textures = await Promise.all(
    arrange([...distinct.values()]).map(async ({ width, height }, index) => {
      checkSize(width, height);
      const page = createContext(width, height);
      page.imageSmoothingEnabled = false;
      for (const cell of distinct.values()) if (cell.page === index) copy(cell, page);
      return createTexture(await toBitmap(page.canvas), job);
    }),
  );
  return places.map((place, i) => new Frame(textures[place.page], place, cells[i].piece.layout));
}
