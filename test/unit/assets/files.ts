// One small font in each of the four forms, and a small atlas in each layout.
const PAGES = ['pages/café one.png', 'pages/café two.png'];
const KEYS = ['id', 'x', 'y', 'width', 'height', 'xoffset', 'yoffset', 'xadvance', 'page', 'chnl'];
const GLYPHS = [
  [32, 0, 0, 0, 0, 0, 0, 5, 0, 15],
  [34, 1, 2, 3, 4, -1, -2, 6, 0, 15],
  [65, 10, 300, 8, 12, 1, 3, 9, 0, 15],
  [0x1f600, 4, 5, 14, 14, 0, 1, 16, 1, 15],
];
const chars = GLYPHS.map((values) => Object.fromEntries(KEYS.map((key, i) => [key, values[i]])));
const kernings = [
  { first: 65, second: 0x1f600, amount: -3 },
  { first: 34, second: 65, amount: 2 },
];
const info = { face: 'Small Café', size: -16 };
const common = { lineHeight: 20, base: 15, pages: 2 };

const RECORDS: [string, object][] = [
  ['info', info],
  ['common', common],
  ...PAGES.map((file, id): [string, object] => ['page', { id, file }]),
  ['chars', { count: chars.length }],
  ...chars.map((fields): [string, object] => ['char', fields]),
  ['kernings', { count: kernings.length }],
  ...kernings.map((fields): [string, object] => ['kerning', fields]),
];

function attributes(fields: object, quoteAll: boolean): string {
  return Object.entries(fields)
    .map(([key, value]) => `${key}=${JSON.stringify(quoteAll ? `${value}` : value)}`)
    .join(' ');
}

function numbers(widths: number[], values: number[]): Buffer {
  return Buffer.concat(
    widths.map((width, i) => {
      const bytes = Buffer.alloc(width);
      bytes.writeIntLE(values[i] ?? 0, 0, width);
      return bytes;
    }),
  );
}

function block(type: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([numbers([1, 4], [type, body.length]), body]);
}

export const TEXT_FONT = RECORDS.map(
  ([tag, fields]) => `${tag} ${attributes(fields, false)}\n`,
).join('');
export const XML_FONT = `<?xml version="1.0"?>\n<font>\n${RECORDS.map(([tag, fields]) => `  <${tag} ${attributes(fields, true)}/>\n`).join('')}</font>\n`;
export const JSON_FONT = JSON.stringify({ info, common, pages: PAGES, chars, kernings }, null, 1);
export const BINARY_FONT = Buffer.concat([
  Buffer.from('BMF\x03'),
  block(1, numbers([2, 6, 6], [info.size]), Buffer.from(`${info.face}\0`)),
  block(2, numbers([2, 2, 6, 5], [common.lineHeight, common.base])),
  block(3, ...PAGES.map((page) => Buffer.from(`${page}\0`))),
  block(4, ...GLYPHS.map((values) => numbers([4, 2, 2, 2, 2, 2, 2, 2, 1, 1], values))),
  block(5, ...kernings.map((pair) => numbers([4, 4, 2], Object.values(pair)))),
]);

export const FRAMES = {
  'café 1.png': { frame: { x: 0, y: 0, w: 8, h: 6 }, duration: 50 },
  'café 2.png': {
    frame: { x: 8, y: 2, w: 4, h: 5 },
    rotated: true,
    spriteSourceSize: { x: 1, y: 2, w: 4, h: 5 },
    sourceSize: { w: 10, h: 8 },
    pivot: { x: 0.25, y: 1 },
  },
  'café 3.png': { frame: { x: 16, y: 0, w: 2, h: 2 }, anchor: { x: 0, y: 0 } },
};
export const FRAME_LIST = Object.entries(FRAMES).map(([filename, rest]) => ({ filename, ...rest }));
export const ATLAS = {
  frames: FRAMES,
  animations: { sip: ['café 2.png', 'café 1.png'] },
  meta: { image: 'art/sheet.png', scale: '2', frameTags: [{ name: 'all', from: 0, to: 2 }] },
};

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

/** Ways of saving a text that must not change what it says. */
export const SAVED_AS: Record<string, (text: string) => string | Uint8Array | ArrayBuffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'an ArrayBuffer': (text) => new TextEncoder().encode(text).buffer,
  'part of a larger buffer': (text) => Buffer.from(`junk${text}`).subarray(4),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'a string with a mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines and indents': (text) => `\n \n${text.replaceAll('\n', ' \n\n\t')}`,
  'no last line break': (text) => text.trimEnd(),
};
