// What tells the formats that only `parsers.ts` reads, so that the loader can know one without its reader.
import type { Descriptor } from './format.js';
import { isJson } from './json.js';
import { rootOf } from './xml.js';

export function isSparrow({ head }: Descriptor): boolean {
  return rootOf(head)?.toLowerCase() === 'textureatlas';
}

export function isPlist({ head }: Descriptor): boolean {
  return rootOf(head)?.toLowerCase() === 'plist';
}

export function isLibgdx({ head }: Descriptor): boolean {
  return !/^<|\0/.test(head) && /^[ \t]*(size|filter|xy|bounds)[ \t]*:/im.test(head);
}

export function isMsdfAtlas(file: Descriptor): boolean {
  if (!isJson(file.head)) return false;
  const { atlas, glyphs, variants } = file.json;
  return !!atlas && Array.isArray(glyphs ?? variants);
}

export function isFurtherAtlas(file: Descriptor): boolean {
  return isSparrow(file) || isPlist(file) || isLibgdx(file);
}
