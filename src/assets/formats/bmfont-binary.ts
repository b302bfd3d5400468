import { fail } from '../asset-error.js';
import { decodeBytes } from '../decode.js';
import { collectFont } from './bmfont.js';
import { TRUNCATED, type Fields } from './fields.js';
import type { BitmapFontData } from './font-data.js';
import type { Format } from './format.js';
import type { RecordSink } from './tags.js';

const SIGNATURE = 'BMF';
const VERSION = 3;
/** A version is a control character, unlike what would follow the signature in a text. */
const FIRST_PRINTABLE = 32;
/** A byte of type and four of length. */
const BLOCK_HEADER_BYTES = 5;
/** Writers disagree on which end of the byte this flag is at. */
const PACKED_BITS = 0b1000_0001;

const BLOCK = { info: 1, common: 2, pages: 3, chars: 4, kernings: 5 } as const;

type NumberType = 'getUint8' | 'getInt16' | 'getInt32';

/** The least that a record holds, and the type and offset of each field that is read. */
interface RecordLayout {
  bytes: number;
  fields: Record<string, [type: NumberType, offset: number]>;
}

const INFO: RecordLayout = { bytes: 2, fields: { size: ['getInt16', 0] } };
const COMMON: RecordLayout = {
  bytes: 11,
  fields: { lineheight: ['getInt16', 0], base: ['getInt16', 2], bits: ['getUint8', 10] },
};
const CHAR: RecordLayout = {
  bytes: 20,
  fields: {
    id: ['getInt32', 0],
    x: ['getInt16', 4],
    y: ['getInt16', 6],
    width: ['getInt16', 8],
    height: ['getInt16', 10],
    xoffset: ['getInt16', 12],
    yoffset: ['getInt16', 14],
    xadvance: ['getInt16', 16],
    page: ['getUint8', 18],
  },
};
const KERNING: RecordLayout = {
  bytes: 10,
  fields: { first: ['getInt32', 0], second: ['getInt32', 4], amount: ['getInt16', 8] },
};

export const bmfontBinary: Format<BitmapFontData> = {
  matches: ({ bytes }) =>
    String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) === SIGNATURE &&
    bytes[SIGNATURE.length] < FIRST_PRINTABLE,
  read: ({ bytes }) => collectFont((add) => readBlocks(bytes, add)),
};

function readBlocks(bytes: Uint8Array, add: RecordSink): void {
  const version = bytes[SIGNATURE.length];
  if (version !== VERSION) {
    fail(`Binary version ${version} is not supported; export version ${VERSION}`);
  }
  const view = viewOf(bytes);
  let header = SIGNATURE.length + 1;
  while (header < bytes.length) {
    const start = header + BLOCK_HEADER_BYTES;
    if (start > bytes.length) fail(TRUNCATED);
    const end = start + view.getUint32(header + 1, true);
    if (end > bytes.length) fail(TRUNCATED);
    readBlock(bytes[header], bytes.subarray(start, end), add);
    header = end;
  }
}

function readBlock(type: number, block: Uint8Array, add: RecordSink): void {
  const addEach = (tag: string, layout: RecordLayout): void => {
    const view = viewOf(block);
    for (let at = 0; at < block.length; at += layout.bytes) add(tag, readRecord(view, at, layout));
  };
  switch (type) {
    case BLOCK.info:
      return add('info', readRecord(viewOf(block), 0, INFO));
    case BLOCK.common: {
      const { bits, ...metrics } = readRecord(viewOf(block), 0, COMMON);
      return add('common', { ...metrics, packed: (Number(bits) & PACKED_BITS) !== 0 });
    }
    case BLOCK.pages:
      return readPages(block, add);
    case BLOCK.chars:
      return addEach('char', CHAR);
    case BLOCK.kernings:
      return addEach('kerning', KERNING);
  }
}

function readRecord(view: DataView, at: number, layout: RecordLayout): Fields {
  if (at + layout.bytes > view.byteLength) fail(TRUNCATED);
  const fields: Fields = {};
  for (const name in layout.fields) {
    const [type, offset] = layout.fields[name];
    fields[name] = view[type](at + offset, true);
  }
  return fields;
}

/** The names of the files, each ended by a zero. */
function readPages(block: Uint8Array, add: RecordSink): void {
  for (let id = 0, start = 0; start < block.length; id++) {
    const end = block.indexOf(0, start);
    if (end < 0) fail(TRUNCATED);
    add('page', { id, file: decodeBytes(block.subarray(start, end)) });
    start = end + 1;
  }
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
