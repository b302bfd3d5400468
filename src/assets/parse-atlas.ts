import { toBytes, type FileContent } from './decode.js';
import { checkAtlas, type AtlasData } from './formats/atlas-data.js';
import { readAtlasJson } from './formats/atlas-json.js';
import { fieldsOf } from './formats/fields.js';
import { Descriptor } from './formats/format.js';
import { ATLAS_FORMATS, readAtlas } from './formats/index.js';

export type { AtlasAnimationData, AtlasData, AtlasFrameData } from './formats/atlas-data.js';

/** Reads a TexturePacker, Phaser or Aseprite atlas, or throws an `AssetError`. */
export function parseAtlas(content: FileContent | object): AtlasData {
  const file = typeof content === 'string' ? content : toBytes(content);
  if (file === undefined) return checkAtlas(readAtlasJson(fieldsOf(content)));
  return readAtlas(new Descriptor(file), ATLAS_FORMATS);
}
