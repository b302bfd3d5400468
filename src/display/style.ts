import { packColor, type Color } from '../math/color.js';
import type { BlendMode } from '../world/blend.js';

export const WHITE = 0xffffff;
// A packed colour has red in its lowest byte and alpha in its highest.
export const RGB_BITS = 0xffffff;
export const ALPHA_SHIFT = 24;
export const ALPHA_BYTE = 3;

/** Multiplies the red, green and blue of two packed colours. */
export function mixTints(first: number, second: number): number {
  if (first === WHITE) return second;
  let mixed = 0;
  for (let shift = 0; shift < ALPHA_SHIFT; shift += 8) {
    const product = ((first >> shift) & 255) * ((second >> shift) & 255);
    mixed |= (product / 255 + 0.5) << shift;
  }
  return mixed;
}

/** How a node looks, by itself and with what its ancestors hand down. */
export class Style {
  alpha = 1;
  visible = true;
  blend: BlendMode | undefined;
  /** The colour of a node that draws in one, packed. It is not handed down. */
  fillRgb = WHITE;
  /** From 0 to 255. */
  fillAlpha = 255;

  // These hold after `Branch.refresh`.
  /** 0 beneath a hidden node. */
  worldAlpha = 1;
  /** The tints multiplied, and packed. */
  worldRgb = WHITE;
  worldBlend: BlendMode | undefined;

  #tint: Color = WHITE;
  #tintRgb = WHITE;
  #tintAlpha = 1;

  get tint(): Color {
    return this.#tint;
  }
  set tint(color: Color) {
    const packed = packColor(color);
    this.#tint = color;
    this.#tintRgb = packed & RGB_BITS;
    this.#tintAlpha = (packed >>> ALPHA_SHIFT) / 255;
  }

  /** What the node multiplies its parent's alpha by. */
  get opacity(): number {
    return this.visible ? this.alpha * this.#tintAlpha : 0;
  }

  /** Writes its fill, under the tint and alpha that it has in the world, to a column. */
  writeFill(colors: Uint32Array, slot: number): void {
    const alpha = this.fillAlpha * this.worldAlpha + 0.5;
    colors[slot] = mixTints(this.worldRgb, this.fillRgb) | (alpha << ALPHA_SHIFT);
  }

  setFill(color: Color): void {
    const packed = packColor(color);
    this.fillRgb = packed & RGB_BITS;
    this.fillAlpha = packed >>> ALPHA_SHIFT;
  }

  /** Works out its values in the world. */
  inherit(parent: Style): void {
    this.worldAlpha = parent.worldAlpha * this.opacity;
    this.worldRgb = mixTints(parent.worldRgb, this.#tintRgb);
    this.worldBlend = this.blend ?? parent.worldBlend;
  }
}
