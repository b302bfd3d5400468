// The formats that come with the loader; the first that claims a file reads it. The loader never
// imports `parseAtlas` or `parseBitmapFont`, so a format that only they list costs a page nothing.
import { checkAtlas, type AtlasData } from './atlas-data.js';
import { atlasJson } from './atlas-json.js';
import { bmfontBinary } from './bmfont-binary.js';
import { bmfontJson } from './bmfont-json.js';
import { bmfontText } from './bmfont-text.js';
import { bmfontXml } from './bmfont-xml.js';
import type { BitmapFontData } from './font-data.js';
import { findFormat, type Descriptor, type Format } from './format.js';

type Formats<Data> = readonly Format<Data>[];

/** Every image that is loaded is shown to these, so they tell a file by its `head` alone. */
export const ATLAS_FORMATS: Formats<AtlasData> = [atlasJson];

export const FONT_FORMATS: Formats<BitmapFontData> = [
  bmfontBinary,
  bmfontJson,
  bmfontXml,
  bmfontText,
];

// A file that no format claims goes to the commonest reader, whose refusal names the cause.

export function readAtlas(file: Descriptor, formats: Formats<AtlasData>): AtlasData {
  return checkAtlas((findFormat(formats, file) ?? atlasJson).read(file));
}

export function readFont(file: Descriptor, formats: Formats<BitmapFontData>): BitmapFontData {
  return (findFormat(formats, file) ?? bmfontText).read(file);
}
