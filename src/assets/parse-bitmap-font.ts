import type { FileContent } from './decode.js';
import type { BitmapFontData } from './formats/font-data.js';
import { Descriptor } from './formats/format.js';
import { readFont } from './formats/index.js';
import { msdfAtlas } from './formats/msdf-atlas.js';

export type { BitmapFontData, GlyphData } from './formats/font-data.js';

/** Reads a BMFont file in any of its forms or the JSON of msdf-atlas-gen, or throws an `AssetError`. */
export function parseBitmapFont(content: FileContent): BitmapFontData {
  return readFont(new Descriptor(content), [msdfAtlas]);
}
