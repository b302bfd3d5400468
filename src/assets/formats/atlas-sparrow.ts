// The XML of Sparrow and Starling, which Adobe Animate and Kenney's packs use too.
import { fail } from '../asset-error.js';
import {
  addFrame,
  createFrame,
  splitNumber,
  type AtlasData,
  type AtlasFrameData,
} from './atlas-data.js';
import { isTrue, readNumber, readPath, textOf, type Fields } from './fields.js';
import type { Format } from './format.js';
import { isSparrow } from './signs.js';
import { scanXml } from './xml.js';

/** In texels from the top left of the untrimmed picture. */
type Pivot = [x: number, y: number];

export const atlasSparrow: Format<AtlasData> = {
  matches: isSparrow,
  read({ text }) {
    const frames: AtlasData['frames'] = new Map();
    // Animate states a pivot on just the first frame of each animation.
    const pivots = new Map<string, Pivot>();
    let root: Fields = {};
    scanXml(text, 'textureatlas', (tag, fields) => {
      if (tag === 'textureatlas') root = fields;
      if (tag === 'sprite') fail("It is TexturePacker's generic XML; export it as JSON or Sparrow");
      if (tag !== 'subtexture') return;
      const name = textOf(fields.name) || `${frames.size}`;
      const group = splitNumber(name)?.stem ?? name;
      const owner = `Frame "${name}"`;
      const frame = readFrame(owner, fields, readNumber('The atlas', root, 'scale', 1, 0.001));
      if (fields.pivotx ?? fields.pivoty) {
        const read = (key: string): number => readNumber(owner, fields, key, 0);
        pivots.set(group, [read('pivotx'), read('pivoty')]);
      }
      const pivot = pivots.get(group);
      if (pivot) {
        frame.pivotX = pivot[0] / (frame.sourceWidth || 1);
        frame.pivotY = pivot[1] / (frame.sourceHeight || 1);
      }
      addFrame(frames, name, frame);
    });
    return { frames, animations: new Map(), pages: [readPath(root.imagepath)], related: [] };
  },
};

function readFrame(owner: string, fields: Fields, scale: number): AtlasFrameData {
  const read = (key: string, fallback?: number, min?: number): number =>
    readNumber(owner, fields, key, fallback, min);
  const rotated = isTrue(fields.rotated);
  return createFrame({
    x: read('x'),
    y: read('y'),
    // The file gives the size as it is stored, and the untrimmed picture as seen from what was kept.
    width: read(rotated ? 'height' : 'width'),
    height: read(rotated ? 'width' : 'height'),
    rotated,
    offsetX: 0 - read('framex', 0),
    offsetY: 0 - read('framey', 0),
    sourceWidth: read('framewidth', 0, 0),
    sourceHeight: read('frameheight', 0, 0),
    scale,
  });
}
