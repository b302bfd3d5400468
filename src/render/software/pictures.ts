import { SCRAMBLED, canReadPixels } from '../../support/readback.js';
import type { FrameTable } from '../../world/frame-table.js';
import type { Texture } from '../../world/texture.js';
import type { BackendEvents, DrawState } from '../backend.js';
import { countLevels, isPixelated } from '../sampling.js';
import { MAX_BATCH_TEXTURES } from '../vertex.js';
import type { Block, Heap, Owner } from './heap.js';
import {
  Draw,
  FRAME_RECORD_BYTES,
  FrameRecord,
  HEADER_BYTES,
  Header,
  MAX_SIDE,
  WORD,
} from './layout.js';
import { mipmapBytes, writeMipmaps } from './mipmaps.js';

/** A texture, a render target or the frame buffer. */
export interface Picture extends Owner {
  width: number;
  height: number;
}

/**
 * The heap's copies of pictures. Making room may move every block, so a draw first uploads all that
 * it needs, and only then binds it.
 */
export class Pictures {
  readonly #heap: Heap;
  readonly #state: DrawState;
  readonly #events: BackendEvents;
  /** What owns the block of each texture's mipmaps, and is destroyed with it. */
  readonly #mipmapOwners = new WeakMap<Texture, Owner>();

  constructor(heap: Heap, state: DrawState, events: BackendEvents) {
    this.#heap = heap;
    this.#state = state;
    this.#events = events;
  }

  /** Its bytes are premultiplied RGBA, or empty if the picture is too large. */
  blockOf(picture: Picture): Block {
    const { width, height } = picture;
    const fits = Math.max(width, height) <= MAX_SIDE;
    return this.#heap.reserve(picture, fits ? width * height * WORD : 0);
  }

  /** Brings a texture's copy up to date, and its mipmaps if it is to be drawn `shrunk`. */
  upload(texture: Texture, shrunk: boolean): void {
    if (texture.destroyed) return;
    this.#copy(texture);
    if (shrunk) this.#shrink(texture);
  }

  #copy(texture: Texture): void {
    const { source, width, height, version } = texture;
    const block = this.blockOf(texture);
    if (block.version === version) return;
    block.version = version;
    const { bytes } = block;
    try {
      if (bytes.length < width * height) {
        throw new RangeError(`A ${width}×${height} texture is past the limit of ${MAX_SIDE}`);
      }
      if (texture.pixels) bytes.set(texture.pixels);
      if (!source || !bytes.length) return;
      if (!canReadPixels()) throw new Error(`The software backend draws no images: ${SCRAMBLED}`);
      const canvas = new OffscreenCanvas(width, height);
      const context = canvas.getContext('2d', { willReadFrequently: true })!;
      context.drawImage(source, 0, 0, width, height);
      bytes.set(context.getImageData(0, 0, width, height).data);
      this.#state.bytesUploaded += bytes.length;
      // The channels of such a field are three distances, not a colour.
      if (!texture.distanceField?.multi) premultiply(bytes);
    } catch (error) {
      this.#events.error(error as Error);
    }
  }

  #shrink(texture: Texture): void {
    const levels = countLevels(texture, this.#state.pixelated);
    if (!levels || !this.#addressOf(texture) || this.#mipmapsOf(texture)) return;
    const owner = this.#mipmapOwners.get(texture) ?? followerOf(texture);
    this.#mipmapOwners.set(texture, owner);
    const block = this.#heap.reserve(owner, mipmapBytes(texture, levels));
    block.version = texture.version;
    const { words } = this.#heap;
    writeMipmaps(words, this.#addressOf(texture), block.bytes.byteOffset, texture, levels);
  }

  /** Nothing unless they are up to date. */
  #mipmapsOf(texture: Texture): Block | undefined {
    const owner = this.#mipmapOwners.get(texture);
    const block = owner && this.#heap.blocks.get(owner);
    return block?.version === texture.version ? block : undefined;
  }

  /** Tells the kernel where a texture lies and how it is sampled. */
  bind(texture: Texture, slot: number): void {
    const { words } = this.#heap;
    const address = this.#addressOf(texture);
    // A world may have more, which its frame table points at.
    if (slot < MAX_BATCH_TEXTURES) words[Draw.Textures / WORD + slot] = address;
    if (!address) return;
    const { width, height } = texture;
    const nearest = isPixelated(texture, this.#state.pixelated);
    const mipmaps = nearest ? undefined : this.#mipmapsOf(texture);
    words[(address + Header.Width) / WORD] = width;
    words[(address + Header.Height) / WORD] = height;
    words[(address + Header.Pixelated) / WORD] = nearest ? 1 : 0;
    words[(address + Header.NextLevel) / WORD] = mipmaps
      ? mipmaps.bytes.byteOffset + HEADER_BYTES - address
      : 0;
  }

  /** Tells the kernel a world's frames, which `block` has room for. */
  bindFrames({ frames, version }: FrameTable, block: Block): void {
    const { words, floats, epoch } = this.#heap;
    let record = block.bytes.byteOffset;
    words[Draw.FrameTable / WORD] = record;
    // Both only ever rise, so their sum changes when either does.
    if (block.version === version + epoch) return;
    block.version = version + epoch;
    for (const frame of frames) {
      const { left, top, right, bottom, size, u0, v0, u1, v1, texture } = frame;
      const box = [left / size, top / size, right / size, bottom / size];
      floats.set(box, (record + FrameRecord.Box) / WORD);
      floats.set([u0, v0, u1, v1], (record + FrameRecord.Region) / WORD);
      words[(record + FrameRecord.Pixels) / WORD] = this.#addressOf(texture);
      words[(record + FrameRecord.Levels) / WORD] = frame.levels;
      words[(record + FrameRecord.OwnLevels) / WORD] = frame.ownLevels;
      record += FRAME_RECORD_BYTES;
    }
  }

  #addressOf(texture: Texture): number {
    const bytes = this.#heap.blocks.get(texture)?.bytes;
    return bytes?.length && !texture.destroyed ? bytes.byteOffset : 0;
  }
}

function followerOf(texture: Texture): Owner {
  return {
    get destroyed(): boolean {
      return texture.destroyed;
    },
  };
}

function premultiply(bytes: Uint8ClampedArray): void {
  for (let pixel = 0; pixel < bytes.length; pixel += WORD) {
    const alphaAt = pixel + 3;
    const alpha = bytes[alphaAt];
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = pixel; channel < alphaAt; channel++) bytes[channel] *= alpha / 255;
  }
}
