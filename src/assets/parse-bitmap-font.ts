import type { FileContent } from './decode.js';
import type { BitmapFontData } from './formats/font-data.js';
import { Descriptor } from './formats/format.js';
import { FONT_FORMATS, readFont } from './formats/index.js';

export type { BitmapFontData, GlyphData } from './formats/font-data.js';

/** Reads a BMFont file in its text, XML, binary or JSON form, or throws an `AssetError`. */
export function parseBitmapFont(content: FileContent): BitmapFontData {
  return readFont(new Descriptor(content), FONT_FORMATS);
}
