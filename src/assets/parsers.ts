// The readers of every format, which a page downloads only when `formats/signs.ts` has met a rare one.
export { parseAtlas } from './parse-atlas.js';
export { parseBitmapFont } from './parse-bitmap-font.js';
