import { clamp } from '../math/numbers.js';
import type { Rect } from '../math/rect.js';
import { Frame, type FrameLayout } from '../world/texture.js';
import { checkLimit, fail } from './asset-error.js';
import type { LoadJob } from './fetch-file.js';
import { checkSize, createTexture, toBitmap } from './load-image.js';
import { MAX_TOTAL_TEXELS } from './load-pages.js';

/** A region to take from an image. Its width and height are those of the upright picture. */
export interface Piece extends Rect {
  /** What an error calls it. */
  label: string;
  image: ImageData;
  rotated?: boolean;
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

/** Grows a piece to whole texels, and works out its margins. */
function toCell(given: Piece): Cell {
  const { image, rotated, layout } = given;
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

/** Copies a piece upright. Sides with no margin are repeated outwards, as clamping would do. */
function copy(cell: Cell, page: ImageData): void {
  const { image, rotated, x, y, width, height } = cell.piece;
  if (!(width && height)) return;
  const from = new Uint32Array(image.data.buffer);
  const to = new Uint32Array(page.data.buffer);
  const stride = image.width;
  const rows = image.height;
  for (let row = cell.top - 1; row <= height - cell.bottom; row++) {
    const v = clamp(row, 0, height - 1);
    const start = (cell.y + cell.top + row) * page.width + cell.x + cell.left;
    for (let column = cell.left - 1; column <= width - cell.right; column++) {
      const u = clamp(column, 0, width - 1);
      const across = x + (rotated ? height - 1 - v : u);
      const down = y + (rotated ? u : v);
      if (across >= 0 && across < stride && down >= 0 && down < rows) {
        to[start + column] = from[down * stride + across];
      }
    }
  }
}

/**
 * Copies pieces onto new textures, upright and apart, so that each samples just as an image of its
 * own would. `finish` may edit a page before it becomes a texture.
 */
export async function repack(
  pieces: Piece[],
  job: LoadJob,
  finish?: (page: ImageData) => void,
): Promise<Frame[]> {
  const images = [...new Set(pieces.map(({ image }) => image))];
  const cells = pieces.map(toCell);
  // Packers let identical frames share a region, and so do these pages.
  const distinct = new Map<string, Cell>();
  const places = cells.map((cell) => {
    const { image, x, y, rotated } = cell.piece;
    const { width, height, left, top, right, bottom } = cell;
    const key = `${[images.indexOf(image), x, y, rotated, width, height, left, top, right, bottom]}`;
    if (!distinct.has(key)) distinct.set(key, cell);
    return distinct.get(key)!;
  });
  const textures = await Promise.all(
    arrange([...distinct.values()]).map(async ({ width, height }, index) => {
      checkSize(width, height);
      const page = new ImageData(width, height);
      for (const cell of distinct.values()) if (cell.page === index) copy(cell, page);
      finish?.(page);
      return createTexture(await toBitmap(page), job);
    }),
  );
  return places.map((place, i) => new Frame(textures[place.page], place, cells[i].piece.layout));
}
