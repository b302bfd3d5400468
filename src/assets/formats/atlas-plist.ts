// The `.plist` of cocos2d and Zwoptex. Its formats 0 to 3 differ in their keys, which tell them apart.
import { fail } from '../asset-error.js';
import { addFrame, createFrame, type AtlasData, type AtlasFrameData } from './atlas-data.js';
import {
  isTrue,
  listOf,
  readNumber,
  readNumbers,
  readPath,
  textOf,
  type Fields,
} from './fields.js';
import type { Format } from './format.js';
import { PlistDict, readPlist } from './plist.js';
import { isPlist } from './signs.js';

/** What every format says of a frame. */
interface Placement {
  /** The corner on the sheet, and the size when upright. */
  box: number[];
  /** From the centre of the untrimmed picture to that of the frame, with y up. */
  shift: number[];
  source: number[];
}

export const atlasPlist: Format<AtlasData> = {
  matches: isPlist,
  read({ text }) {
    const root = membersOf(readPlist(text));
    if ('maxParticles' in root) fail('It is a cocos particle system, not an atlas');
    const frames: AtlasData['frames'] = new Map();
    const aliases: [string, AtlasFrameData][] = [];
    for (const [name, value] of root.frames instanceof PlistDict ? root.frames.entries : []) {
      const fields = membersOf(value);
      const frame = readFrame(`Frame "${name}"`, fields);
      addFrame(frames, name, frame);
      for (const alias of listOf(fields.aliases)) aliases.push([textOf(alias), frame]);
    }
    for (const [alias, frame] of aliases) if (!frames.has(alias)) addFrame(frames, alias, frame);

    const meta = membersOf(root.metadata);
    const atlas = { frames, animations: new Map(), pages: [readImage(meta)], related: [] };
    const premultiplied = isTrue(meta.premultiplyAlpha ?? meta.premultipliedAlpha);
    return premultiplied ? { ...atlas, premultiplied } : atlas;
  },
};

function membersOf(value: unknown): Fields {
  return value instanceof PlistDict ? Object.fromEntries(value.entries) : {};
}

function readImage(meta: Fields): string {
  const { textureFileName: stem, textureFileExtension: extension } = membersOf(meta.target);
  const target = stem ? `${textOf(stem)}${textOf(extension) || '.png'}` : '';
  return readPath(meta.realTextureFileName || meta.textureFileName || target);
}

function readPlacement(owner: string, fields: Fields): Placement {
  const list = (key: string, count: number, fallback?: number[]): number[] =>
    readNumbers(owner, fields, key, count, fallback);
  if ('textureRect' in fields) {
    const [x, y, ...stored] = list('textureRect', 4);
    const size = list('spriteSize', 2, stored);
    const shift = list('spriteOffset', 2, [0, 0]);
    return { box: [x, y, ...size], shift, source: list('spriteSourceSize', 2, size) };
  }
  if ('frame' in fields) {
    const box = list('frame', 4);
    return { box, shift: list('offset', 2, [0, 0]), source: list('sourceSize', 2, box.slice(2)) };
  }
  const each = (keys: string[], fallback?: number): number[] =>
    keys.map((key) => readNumber(owner, fields, key, fallback));
  return {
    box: each(['x', 'y', 'width', 'height']),
    shift: each(['offsetX', 'offsetY'], 0),
    source: each(['originalWidth', 'originalHeight'], 0),
  };
}

function readFrame(owner: string, fields: Fields): AtlasFrameData {
  const { box, shift, source } = readPlacement(owner, fields);
  const [x, y, width, height] = box;
  const sourceWidth = Math.abs(source[0]) || width;
  const sourceHeight = Math.abs(source[1]) || height;
  const centred = [(sourceWidth - width) / 2 + shift[0], (sourceHeight - height) / 2 - shift[1]];
  // Some packers round the shift to whole texels, but say elsewhere just where the frame was.
  const exactKey = 'spriteColorRect' in fields ? 'spriteColorRect' : 'sourceColorRect';
  const exact = readNumbers(owner, fields, exactKey, 4, centred);
  const [offsetX, offsetY] = centred.map((at, i) => (Math.abs(exact[i] - at) < 1 ? exact[i] : at));
  const [pivotX, pivotUp] = readNumbers(owner, fields, 'anchor', 2, [0.5, 0.5]);
  return createFrame({
    ...{ x, y, width, height, offsetX, offsetY, sourceWidth, sourceHeight, pivotX },
    rotated: isTrue(fields.rotated ?? fields.textureRotated),
    pivotY: 1 - pivotUp,
  });
}
