import { Frame, Texture } from '../../world/texture.js';
import { splitEmoji } from './emoji.js';
import { measurePath } from './path-data.js';

type Context = OffscreenCanvasRenderingContext2D;

/** Each picture has a square of 2 to this power of texels, so that its mipmaps are its own. */
const CELL_POWER = 7;
const CELL = 2 ** CELL_POWER;
/** What the ink may span, which leaves a clear rim. */
const INK = CELL - 4;
const COLUMNS = 8;
/** The size of an emoji in pixels, where nothing states one. */
const NATURAL_SIZE = 32;
/** Colour fonts come first, or a text font would give its outline for a heart or a sun. */
const EMOJI_FONT = '100px "Apple Color Emoji", "Segoe UI Emoji", "Noto Color Emoji", sans-serif';
const EMOJI_INK = 112;
/** Enough for an emitter and all those inside it, with some over for particles of a past edit. */
const MAX_SHEETS = 40;

/** An emitter's pictures of `emoji` and of `path`, each painted when it is first asked for. */
export class Stamps {
  /** The one that was last used comes last. */
  readonly #sheets = new Map<string, Frame[]>();

  /** A picture in its own colours for each character. */
  emoji(text: string | undefined): Frame[] {
    if (!text) return [];
    return this.#sheet(`emoji ${text}`, () => paintSheet(splitEmoji(text), paintEmoji));
  }

  /** The shape in white, to be tinted. */
  path(data: string | undefined): Frame[] {
    if (!data) return [];
    return this.#sheet(`path ${data}`, () =>
      measurePath(data) ? paintSheet([data], paintPath) : [],
    );
  }

  destroy(): void {
    for (const key of this.#sheets.keys()) this.#drop(key);
  }

  #sheet(key: string, paint: () => Frame[]): Frame[] {
    const frames = this.#sheets.get(key) ?? paint();
    this.#sheets.delete(key);
    if (frames.length) this.#sheets.set(key, frames);
    if (this.#sheets.size > MAX_SHEETS) this.#drop(this.#sheets.keys().next().value!);
    return frames;
  }

  #drop(key: string): void {
    this.#sheets.get(key)![0].texture.destroy();
    this.#sheets.delete(key);
  }
}

/** One texture for all, each painted round the centre of its cell. None where there is no canvas. */
function paintSheet(items: string[], paint: (context: Context, item: string) => void): Frame[] {
  if (!globalThis.OffscreenCanvas) return [];
  const rows = Math.ceil(items.length / COLUMNS);
  const canvas = new OffscreenCanvas(Math.min(items.length, COLUMNS) * CELL, rows * CELL);
  const context = canvas.getContext('2d')!;
  const texture = new Texture(canvas);
  context.fillStyle = '#fff';
  return items.map((item, i) => {
    const x = (i % COLUMNS) * CELL;
    const y = Math.floor(i / COLUMNS) * CELL;
    context.setTransform(1, 0, 0, 1, x + CELL / 2, y + CELL / 2);
    paint(context, item);
    const cell = { x, y, width: CELL, height: CELL };
    const frame = new Frame(texture, cell, { scale: CELL / NATURAL_SIZE });
    frame.ownBlocks(CELL_POWER);
    return frame;
  });
}

function paintEmoji(context: Context, character: string): void {
  context.font = EMOJI_FONT;
  const ink = context.measureText(character);
  const { actualBoundingBoxLeft: left, actualBoundingBoxRight: right } = ink;
  const { actualBoundingBoxAscent: up, actualBoundingBoxDescent: down } = ink;
  // Letters keep their proportions to one another, and anything larger is shrunk to fit.
  const scale = INK / Math.max(left + right, up + down, EMOJI_INK);
  context.scale(scale, scale);
  context.fillText(character, (left - right) / 2, (up - down) / 2);
}

function paintPath(context: Context, data: string): void {
  const { x, y, width, height } = measurePath(data)!;
  const scale = INK / Math.max(width, height);
  context.scale(scale, scale);
  context.translate(-x - width / 2, -y - height / 2);
  context.fill(new Path2D(data));
}
