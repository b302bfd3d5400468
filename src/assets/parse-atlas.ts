import { toBytes, type FileContent } from './decode.js';
import { checkAtlas, type AtlasData } from './formats/atlas-data.js';
import { readAtlasJson } from './formats/atlas-json.js';
import { atlasLibgdx } from './formats/atlas-libgdx.js';
import { atlasPlist } from './formats/atlas-plist.js';
import { atlasSparrow } from './formats/atlas-sparrow.js';
import { fieldsOf } from './formats/fields.js';
import { Descriptor } from './formats/format.js';
import { readAtlas } from './formats/index.js';

export type { AtlasAnimationData, AtlasData, AtlasFrameData } from './formats/atlas-data.js';

/** Reads an atlas in JSON, Sparrow XML, libGDX or cocos form, or throws an `AssetError`. */
export function parseAtlas(content: FileContent | object): AtlasData {
  const file = typeof content === 'string' ? content : toBytes(content);
  if (file === undefined) return checkAtlas(readAtlasJson(fieldsOf(content)));
  return readAtlas(new Descriptor(file), [atlasSparrow, atlasPlist, atlasLibgdx]);
}
