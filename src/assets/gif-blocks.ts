const BLOCK = { extension: 0x21, image: 0x2c, trailer: 0x3b };
/** The extension that gives the next image's delay, disposal and clear colour. */
const CONTROL = { label: 0xf9, bytes: 8, dataBytes: 4 };
/** The bytes before any palette, and the offset of the flags that tell of one. */
const SCREEN = { bytes: 13, flags: 10 };
const IMAGE = { bytes: 10, flags: 9 };
const HAS_PALETTE = 0x80;
const PALETTE_BITS = 0x07;
const MAX_CODE_BITS = 11;

/** A GIF's header, its images and their timing. Throws if one of them is cut short. */
export function essentialBlocks(bytes: Uint8Array<ArrayBuffer>): BlobPart[] {
  const paletteBytes = (flags: number): number =>
    flags & HAS_PALETTE ? 3 * 2 ** ((flags & PALETTE_BITS) + 1) : 0;
  let at = SCREEN.bytes + paletteBytes(bytes[SCREEN.flags]);
  const kept = [bytes.subarray(0, at)];
  while (bytes[at] === BLOCK.extension || bytes[at] === BLOCK.image) {
    const start = at;
    const isImage = bytes[at] === BLOCK.image;
    // An extension has a label here, and an image the size of its codes.
    at += isImage ? IMAGE.bytes + paletteBytes(bytes[at + IMAGE.flags]) : 1;
    const label = bytes[at++];
    while (bytes[at]) at += bytes[at] + 1;
    at++;
    if (at > bytes.length || (isImage && label > MAX_CODE_BITS)) throw new Error('A bad block');
    const isControl = label === CONTROL.label && at - start === CONTROL.bytes;
    if (isImage || (isControl && bytes[start + 2] === CONTROL.dataBytes))
      kept.push(bytes.subarray(start, at));
  }
  return [...kept, Uint8Array.of(BLOCK.trailer)];
}
