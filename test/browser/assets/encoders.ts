// Writes small image files byte by byte, with no canvas.

type Texel = (x: number, y: number) => number[];

const ascii = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));
const little = (value: number, bytes = 2): number[] =>
  Array.from({ length: bytes }, (_, i) => (value >>> (8 * i)) & 255);
const big = (value: number, bytes = 4): number[] => little(value, bytes).reverse();

export function dataUrl(bytes: number[]): string {
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''))}`;
}

export function pngChunk(type: string, data: number[]): number[] {
  const body = [...ascii(type), ...data];
  let sum = -1;
  for (const byte of body) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return [...big(data.length), ...body, ...big(~sum)];
}

export async function deflate(bytes: number[]): Promise<number[]> {
  const stream = new Blob([Uint8Array.from(bytes)])
    .stream()
    .pipeThrough(new CompressionStream('deflate'));
  return [...new Uint8Array(await new Response(stream).arrayBuffer())];
}

export function pngOf(
  width: number,
  height: number,
  depth: number,
  color: number,
  chunks: number[][],
): number[] {
  const header = pngChunk('IHDR', [...big(width), ...big(height), depth, color, 0, 0, 0]);
  return [...ascii('\x89PNG\r\n\x1a\n'), ...header, ...chunks.flat(), ...pngChunk('IEND', [])];
}

function rgbaRows(width: number, height: number, texel: Texel): Promise<number[]> {
  const row = (y: number): number[] => [
    0,
    ...Array.from({ length: width }, (_, x) => texel(x, y)).flat(),
  ];
  const bytes = Uint8ClampedArray.from(Array.from({ length: height }, (_, y) => row(y)).flat());
  return deflate([...bytes]);
}

export async function encodePng(width: number, height: number, texel: Texel): Promise<string> {
  return dataUrl(
    pngOf(width, height, 8, 6, [pngChunk('IDAT', await rgbaRows(width, height, texel))]),
  );
}

/** Two frames of 2×2, each of one colour, that last 50 and 250 ms. */
export async function encodeApng(first: number[], second: number[]): Promise<string> {
  const control = (serial: number, ms: number): number[] =>
    pngChunk('fcTL', [
      ...[serial, 2, 2, 0, 0].flatMap((value) => big(value)),
      ...big(ms, 2),
      ...big(1000, 2),
      0,
      0,
    ]);
  const chunks = [
    pngChunk('acTL', [...big(2), ...big(0)]),
    control(0, 50),
    pngChunk('IDAT', await rgbaRows(2, 2, () => first)),
    control(1, 250),
    pngChunk('fdAT', [...big(2), ...(await rgbaRows(2, 2, () => second))]),
  ];
  return dataUrl(pngOf(2, 2, 8, 6, chunks));
}

/** The same as a WebP, whose frames the browser encodes. */
export async function encodeWebp(first: string, second: string): Promise<Blob> {
  const chunk = (type: string, data: number[]): number[] => [
    ...ascii(type),
    ...little(data.length, 4),
    ...data,
    ...(data.length % 2 ? [0] : []),
  ];
  const size = [...little(1, 3), ...little(1, 3)];
  const frame = async (color: string, ms: number): Promise<number[]> => {
    const context = new OffscreenCanvas(2, 2).getContext('2d')!;
    context.fillStyle = color;
    context.fillRect(0, 0, 2, 2);
    const blob = await context.canvas.convertToBlob({ type: 'image/webp', quality: 1 });
    const still = [...new Uint8Array(await blob.arrayBuffer())];
    const picture = still.slice(String.fromCharCode(...still).indexOf('VP8L'));
    return chunk('ANMF', [
      ...little(0, 3),
      ...little(0, 3),
      ...size,
      ...little(ms, 3),
      0,
      ...picture,
    ]);
  };
  const body = [
    ...ascii('WEBP'),
    ...chunk('VP8X', [2, 0, 0, 0, ...size]),
    ...chunk('ANIM', [0, 0, 0, 0, 0, 0]),
    ...(await frame(first, 50)),
    ...(await frame(second, 250)),
  ];
  return new Blob([Uint8Array.from(chunk('RIFF', body))]);
}

export interface GifFrame {
  /** Rows of 0 for clear, 1 for red, 2 for green and 3 for blue. */
  pixels: number[][];
  x?: number;
  /** In hundredths of a second. */
  delay?: number;
  disposal?: number;
}

export function gifBytes(
  width: number,
  height: number,
  frames: GifFrame[],
): Uint8Array<ArrayBuffer> {
  const palette = [0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255];
  const blocks = frames.flatMap(({ pixels, x = 0, delay = 0, disposal = 1 }) => {
    // Codes of eight bits, too few to make the table grow past that: clear, the pixels, and end.
    const codes = [128, ...pixels.flat(), 129];
    const box = [x, 0, pixels[0].length, pixels.length].flatMap((value) => little(value));
    const control = [0x21, 0xf9, 4, (disposal << 2) | 1, ...little(delay), 0, 0];
    return [...control, 0x2c, ...box, 0, 7, codes.length, ...codes, 0];
  });
  const comment = [0x21, 0xfe, 2, ...ascii('Hi'), 0];
  const screen = [...little(width), ...little(height), 0x81, 0, 0];
  return Uint8Array.from([...ascii('GIF89a'), ...screen, ...palette, ...comment, ...blocks, 0x3b]);
}

export function encodeGif(width: number, height: number, frames: GifFrame[]): Blob {
  return new Blob([gifBytes(width, height, frames)]);
}
