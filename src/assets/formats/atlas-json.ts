// The JSON atlas of TexturePacker, which Phaser and Aseprite write too, each with additions.
import { checkLimit, fail } from '../asset-error.js';
import { DEFAULT_DURATION, DIRECTIONS, type AnimationDirection } from '../frame-animation.js';
import {
  addFrame,
  createFrame,
  MAX_ANIMATION_STEPS,
  MAX_FRAMES,
  MAX_SHEETS,
  type AtlasData,
  type AtlasFrameData,
} from './atlas-data.js';
import { fieldsOf, isTrue, listOf, readNumber, readPath, textOf, type Fields } from './fields.js';
import type { Format } from './format.js';
import { entriesOf, isJson, readOrderedJson } from './json.js';

export const atlasJson: Format<AtlasData> = {
  matches: (file) => isJson(file.head),
  read: (file) => readAtlasJson(readOrderedJson(file.text)),
};

export function readAtlasJson(json: Fields): AtlasData {
  const meta = fieldsOf(json.meta);
  const sheets = listOf(json.textures ?? { ...meta, frames: json.frames }).map(fieldsOf);
  const related = listOf(meta.related_multi_packs).map(readPath);
  checkLimit(sheets.length + related.length, MAX_SHEETS, 'sheets');

  const frames = readFrames(sheets);
  applySlicePivots(meta, [...frames.values()]);
  const animations = readAnimations(json, meta, [...frames.keys()]);
  return { frames, animations, pages: sheets.map(({ image }) => readPath(image)), related };
}

function readFrames(sheets: Fields[]): AtlasData['frames'] {
  const frames = new Map<string, AtlasFrameData>();
  sheets.forEach((sheet, page) => {
    const scale = readNumber('The atlas', sheet, 'scale', 1, 0.001);
    const list = fieldsOf(sheet.frames);
    const entries = entriesOf(list);
    checkLimit(frames.size + entries.length, MAX_FRAMES, 'frames');
    for (const [key, value] of entries) {
      const entry = fieldsOf(value);
      const name = (Array.isArray(list) && textOf(entry.filename ?? entry.name)) || key;
      addFrame(frames, name, readFrame(name, entry, page, scale));
    }
  });
  return frames;
}

function readFrame(name: string, entry: Fields, page: number, scale: number): AtlasFrameData {
  const read = (group: unknown, key: string, fallback?: number, min?: number): number =>
    readNumber(`Frame "${name}"`, fieldsOf(group), key, fallback, min);
  const { frame = entry, spriteSourceSize: kept, sourceSize } = entry;
  const pivot = entry.pivot ?? entry.anchor;
  return createFrame({
    page,
    width: read(frame, 'w', undefined, 0),
    height: read(frame, 'h', undefined, 0),
    x: read(frame, 'x', undefined, 0),
    y: read(frame, 'y', undefined, 0),
    rotated: isTrue(entry.rotated),
    offsetX: read(kept, 'x', 0),
    offsetY: read(kept, 'y', 0),
    sourceWidth: read(sourceSize, 'w', 0, 0),
    sourceHeight: read(sourceSize, 'h', 0, 0),
    pivotX: read(pivot, 'x', 0.5),
    pivotY: read(pivot, 'y', 0.5),
    scale,
    duration: read(entry, 'duration', DEFAULT_DURATION * 1000, 0) / 1000,
  });
}

/** Aseprite keeps pivots on a slice, each key holding from its frame until the next key. */
function applySlicePivots(meta: Fields, frames: AtlasFrameData[]): void {
  const keys = listOf(meta.slices)
    .map((slice) => listOf(fieldsOf(slice).keys).map(fieldsOf))
    .find((list) => list[0]?.pivot);
  const starts = new Map(keys?.map((key) => [key.frame, key]));
  let key: Fields | undefined;
  frames.forEach((frame, index) => {
    key = starts.get(index) ?? key;
    if (!key?.pivot) return;
    const read = (axis: string): number =>
      readNumber('A slice', fieldsOf(key!.bounds), axis, 0) +
      readNumber('A slice', fieldsOf(key!.pivot), axis);
    frame.pivotX = read('x') / (frame.sourceWidth || 1);
    frame.pivotY = read('y') / (frame.sourceHeight || 1);
  });
}

/** TexturePacker lists an animation's frames by name, and Aseprite tags a range of `names`. */
function readAnimations(json: Fields, meta: Fields, names: string[]): AtlasData['animations'] {
  const animations: AtlasData['animations'] = new Map();
  let steps = 0;
  const add = (name: string, list: string[], direction: AnimationDirection): void => {
    steps += list.length;
    checkLimit(steps, MAX_ANIMATION_STEPS, 'animation steps');
    if (list.length) animations.set(name, { frames: list, direction });
  };
  // macOS spells the accents of file names apart from their letters, and people do not.
  const spellings = new Map(names.map((name) => [name.normalize(), name]));
  for (const name of names) spellings.set(name, name);
  const find = (given: string): string =>
    spellings.get(given) ?? spellings.get(given.normalize()) ?? given;
  for (const [name, list] of entriesOf(fieldsOf(json.animations))) {
    add(name, listOf(list).map(textOf).map(find), 'forward');
  }
  for (const tag of listOf(meta.frameTags).map(fieldsOf)) {
    const owner = `Tag "${textOf(tag.name)}"`;
    const from = readNumber(owner, tag, 'from', undefined, 0);
    const to = readNumber(owner, tag, 'to', undefined, from);
    const direction = (textOf(tag.direction) || 'forward').toLowerCase().replace('_', '-');
    if (to >= names.length) fail(`${owner} ends at frame ${to}, past the last`);
    if (!DIRECTIONS.includes(direction as never))
      fail(`${owner} has a bad direction: "${direction}"`);
    add(textOf(tag.name), names.slice(from, to + 1), direction as AnimationDirection);
  }
  return animations;
}
