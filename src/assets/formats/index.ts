// The formats that come with the loader. The first that claims a file reads it, and a file that none
// claims goes to the commonest reader, whose refusal names the cause.
import { fail } from '../asset-error.js';
import { checkAtlas, type AtlasData } from './atlas-data.js';
import { atlasJson } from './atlas-json.js';
import { bmfontBinary } from './bmfont-binary.js';
import { bmfontJson } from './bmfont-json.js';
import { bmfontText } from './bmfont-text.js';
import { bmfontXml } from './bmfont-xml.js';
import type { BitmapFontData } from './font-data.js';
import { findFormat, type Descriptor, type Format } from './format.js';
import { isFurtherAtlas } from './signs.js';
import { rootOf } from './xml.js';

const FONT_FORMATS = [bmfontBinary, bmfontJson, bmfontXml, bmfontText];

/** Every image that is loaded is shown to this, so it tells a file by its `head` alone. */
export function isAtlas(file: Descriptor): boolean {
  return atlasJson.matches(file) || isFurtherAtlas(file);
}

export function readAtlas(file: Descriptor, further: Format<AtlasData>[] = []): AtlasData {
  const format = findFormat([...further, atlasJson], file);
  const root = format ? undefined : rootOf(file.text);
  if (root) fail(`It is XML whose root is <${root}>, which is not an atlas`);
  return checkAtlas((format ?? atlasJson).read(file));
}

export function readFont(file: Descriptor, further: Format<BitmapFontData>[] = []): BitmapFontData {
  if (isFurtherAtlas(file)) fail('It is an atlas, not a font');
  return (findFormat([...further, ...FONT_FORMATS], file) ?? bmfontText).read(file);
}
