// Decodes a PNG without a canvas, whose pixels some browsers scramble and all premultiply.

const SIGNATURE = 0x89504e47;
const FIRST_CHUNK = 8;
/** A chunk has its length and type before its data, and a checksum after. */
const CHUNK = { type: 4, data: 8, overhead: 12 };
/** Offsets in the file. */
const HEADER = { width: 16, height: 20, depth: 24, color: 25, interlace: 28, end: 29 };
const COLOR = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 };
const CHANNELS = {
  [COLOR.grey]: 1,
  [COLOR.rgb]: 3,
  [COLOR.palette]: 1,
  [COLOR.greyAlpha]: 2,
  [COLOR.rgba]: 4,
};
const FILTER = { sub: 1, up: 2, average: 3, paeth: 4 };

type Bytes = Uint8Array<ArrayBuffer>;

/** The size that a file states, if it is a PNG. */
export function pngSize(bytes: Bytes): { width: number; height: number } | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  if (bytes.length < HEADER.end || view.getUint32(0) !== SIGNATURE) return undefined;
  return { width: view.getUint32(HEADER.width), height: view.getUint32(HEADER.height) };
}

/** The data of a PNG's chunks, by type. */
export function pngChunks(bytes: Bytes): Map<string, Bytes[]> {
  const chunks = new Map<string, Bytes[]>();
  if (!pngSize(bytes)) return chunks;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (let at = FIRST_CHUNK; at + CHUNK.overhead <= bytes.length;) {
    const length = view.getUint32(at);
    const type = String.fromCharCode(...bytes.subarray(at + CHUNK.type, at + CHUNK.data));
    if (type === 'IEND') break;
    if (!chunks.has(type)) chunks.set(type, []);
    chunks.get(type)!.push(bytes.subarray(at + CHUNK.data, at + CHUNK.data + length));
    at += CHUNK.overhead + length;
  }
  return chunks;
}

/** The values that a PNG holds. Nothing for another kind of file, or one interlaced or damaged. */
export async function decodePng(bytes: Bytes): Promise<ImageData | undefined> {
  const size = pngSize(bytes);
  const channels = CHANNELS[bytes[HEADER.color]];
  if (!size || !channels || bytes[HEADER.interlace]) return undefined;
  const chunks = pngChunks(bytes);
  const depth = bytes[HEADER.depth];
  // Each row begins with the type of its filter.
  const stride = 1 + Math.ceil((size.width * channels * depth) / 8);
  const rows = await inflate(chunks.get('IDAT') ?? [], stride * size.height).catch(() => {});
  if (!rows) return undefined;
  unfilter(rows, stride, Math.ceil((channels * depth) / 8));

  const image = new ImageData(size.width, size.height);
  const [palette] = chunks.get('PLTE') ?? [];
  const [clear] = chunks.get('tRNS') ?? [];
  const toPixel = pixelWriter(image.data, bytes[HEADER.color], depth, palette, clear);
  const samples = new Uint16Array(channels);
  for (let y = 0, pixel = 0; y < size.height; y++) {
    for (let x = 0, bit = 0; x < size.width; x++, pixel += 4) {
      for (let channel = 0; channel < channels; channel++, bit += depth) {
        const at = y * stride + 1 + (bit >> 3);
        const twoBytes = (rows[at] << 8) | (depth > 8 ? rows[at + 1] : 0);
        samples[channel] = (twoBytes >> (16 - depth - (bit & 7))) & ((1 << depth) - 1);
      }
      toPixel(pixel, samples);
    }
  }
  return image;
}

/** Stops at `length`, however much more the data would give. */
async function inflate(parts: Bytes[], length: number): Promise<Bytes | undefined> {
  const reader = new Blob(parts)
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .getReader();
  const bytes = new Uint8Array(length);
  for (let filled = 0; filled < length;) {
    const { value } = await reader.read();
    if (!value) return undefined;
    bytes.set(value.subarray(0, length - filled), filled);
    filled += value.length;
  }
  reader.cancel().catch(() => {});
  return bytes;
}

/** Each byte is stored as its difference from a guess made of those to its left and above. */
function unfilter(rows: Bytes, stride: number, pixelBytes: number): void {
  for (let row = 0; row < rows.length; row += stride) {
    const filter = rows[row];
    for (let at = row + 1; filter && at < row + stride; at++) {
      const hasLeft = at - pixelBytes > row;
      const left = hasLeft ? rows[at - pixelBytes] : 0;
      const up = row ? rows[at - stride] : 0;
      if (filter === FILTER.sub) rows[at] += left;
      else if (filter === FILTER.up) rows[at] += up;
      else if (filter === FILTER.average) rows[at] += (left + up) >> 1;
      else rows[at] += paeth(left, up, row && hasLeft ? rows[at - stride - pixelBytes] : 0);
    }
  }
}

/** Whichever neighbour is nearest to the plane through all three. */
function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

/** `clear` is the alphas of a palette, or else the one colour that is transparent. */
function pixelWriter(
  data: Uint8ClampedArray,
  color: number,
  depth: number,
  palette: Bytes = new Uint8Array(),
  clear?: Bytes,
): (at: number, samples: Uint16Array) => void {
  if (color === COLOR.palette) {
    return (at, samples) => {
      for (let i = 0; i < 3; i++) data[at + i] = palette[samples[0] * 3 + i];
      data[at + 3] = clear?.[samples[0]] ?? 255;
    };
  }
  const toByte = 255 / ((1 << depth) - 1);
  const colors = color === COLOR.rgb || color === COLOR.rgba ? 3 : 1;
  const isClear = (sample: number, i: number): boolean =>
    sample === ((clear![i * 2] << 8) | clear![i * 2 + 1]);
  return (at, samples) => {
    for (let i = 0; i < 3; i++) data[at + i] = samples[i % colors] * toByte;
    if (samples.length > colors) data[at + 3] = samples[colors] * toByte;
    else data[at + 3] = clear && samples.every(isClear) ? 0 : 255;
  };
}
