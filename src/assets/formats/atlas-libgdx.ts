// The `.atlas` of libGDX and Spine: a name on a line, then lines of `key: value`. It measures
// offsets upwards, and turns regions anticlockwise.
import { checkLimit, fail } from '../asset-error.js';
import {
  addFrame,
  createFrame,
  findAnimations,
  MAX_SHEETS,
  type AtlasData,
  type AtlasFrameData,
} from './atlas-data.js';
import {
  isTrue,
  readNumber,
  readNumbers,
  readPath,
  textOf,
  TRUNCATED,
  type Fields,
} from './fields.js';
import type { Format } from './format.js';
import { isLibgdx } from './signs.js';

/** A page or a region. */
interface Section {
  name: string;
  fields: Fields;
}

const REGION_KEYS = ['xy', 'bounds', 'rotate', 'orig', 'offset', 'offsets', 'index'];
const KEYS = new Set([...REGION_KEYS, 'size', 'format', 'filter', 'repeat', 'pma', 'scale']);
const COMMENT = /^(#|\/\/)\s/;

/** By what `rotate` says, which is in degrees anticlockwise. */
const TURNS = new Map<string, Partial<AtlasFrameData>>([
  ['false', {}],
  ['0', {}],
  ['true', { rotated: true, rotation: 270 }],
  ['90', { rotated: true, rotation: 270 }],
  ['180', { rotation: 180 }],
  ['270', { rotated: true }],
]);

export const atlasLibgdx: Format<AtlasData> = {
  matches: isLibgdx,
  read({ text }) {
    const frames: AtlasData['frames'] = new Map();
    const pages: string[] = [];
    let page: Fields = {};
    let premultiplied = false;
    const sections = readSections(text);
    if (looksCut(sections, text)) fail(TRUNCATED);
    for (const section of sections) {
      const { name, fields } = section;
      if (isRegion(section)) {
        if (!pages.length) fail(`Frame "${name}" comes before the name of any image`);
        const owner = `Frame "${name}"`;
        const frame = readFrame(owner, fields);
        frame.page = pages.length - 1;
        frame.scale = readNumber('A page', page, 'scale', 1, 0.001);
        // The packer took the index off the end of the picture's name.
        const index = readNumber(owner, fields, 'index', -1);
        addFrame(frames, index < 0 ? name : `${name}_${index}`, frame);
      } else {
        page = fields;
        premultiplied ||= isTrue(fields.pma);
        checkLimit(pages.push(readPath(name)), MAX_SHEETS, 'sheets');
      }
    }
    const atlas = { frames, animations: findAnimations(frames), pages, related: [] };
    return premultiplied ? { ...atlas, premultiplied } : atlas;
  },
};

/** Blank lines and indents are not relied on: a section is known by its keys. */
function readSections(text: string): Section[] {
  const sections: Section[] = [];
  for (const [untrimmed] of text.matchAll(/[^\r\n]+/g)) {
    const line = untrimmed.trim();
    if (!line || COMMENT.test(line)) continue;
    const [, word, value] = /^(\w+)\s*:(.*)$/.exec(line) ?? [];
    const key = word?.toLowerCase();
    // A name may have a colon too. A key of the user's own is followed by a space or by a list.
    const isField = key && (KEYS.has(key) || /^\s|^-?\d+,/.test(value));
    if (!isField) sections.push({ name: line, fields: {} });
    else if (sections.length) sections[sections.length - 1].fields[key] = value.trim();
  }
  return sections;
}

function isRegion({ fields }: Section): boolean {
  return REGION_KEYS.some((key) => key in fields);
}

/** A file ends with a region, and one in the old syntax has the same keys as the one before it. */
function looksCut(sections: Section[], text: string): boolean {
  const last = sections[sections.length - 1];
  if (!last || !isRegion(last)) return true;
  const previous = sections[sections.length - 2]?.fields ?? {};
  const lacks = (key: string): boolean => key in previous && !last.fields[key];
  return 'xy' in previous && !/[\r\n]/.test(text.slice(text.trimEnd().length)) && lacks('index');
}

function readFrame(owner: string, fields: Fields): AtlasFrameData {
  const pair = (key: string, fallback?: number[]): number[] =>
    readNumbers(owner, fields, key, 2, fallback);
  const [x, y, width, height] =
    'xy' in fields ? [...pair('xy'), ...pair('size')] : readNumbers(owner, fields, 'bounds', 4);
  const [offsetX, offsetUp, sourceWidth, sourceHeight] = readNumbers(owner, fields, 'offsets', 4, [
    ...pair('offset', [0, 0]),
    ...pair('orig', [0, 0]),
  ]);
  const rotate = textOf(fields.rotate ?? 'false').toLowerCase();
  const frame = createFrame({
    ...{ x, y, width, height, offsetX, sourceWidth, sourceHeight },
    ...(TURNS.get(rotate) ?? fail(`${owner} has a bad rotate: "${rotate.slice(0, 40)}"`)),
    offsetY: sourceHeight ? sourceHeight - height - offsetUp : 0,
  });
  if (fields.origin) {
    const [originX, originUp] = pair('origin');
    frame.pivotX = originX / (frame.sourceWidth || 1);
    frame.pivotY = 1 - originUp / (frame.sourceHeight || 1);
  }
  return frame;
}
