import type { Block } from '../world/block.js';
import { Bit } from '../world/column-table.js';
import type { Columns } from '../world/columns.js';
import { CHUNK } from '../world/kernel-scratch.js';
import { ACTIVE } from '../world/flags.js';
import type { World } from '../world/world.js';
import { lifeKernel } from './life-kernel.js';
import type { Effect } from './particle.js';
import { paletteOf, spanOf } from './recipe.js';
import { wave } from './wave.js';

// Places in `Ageing.params`.
export const DT = 0;
/** 1 / the share of its life over which a particle fades in, or out. 0 for neither. */
const FADE_IN = 1;
const FADE_OUT = 2;
/** How far a particle sways, in its own sizes, and how many times a second. */
const SWAY = 3;
const SWAY_PACE = 4;
/** The bits of a colour that change over life. */
const ENDS = 5;
/** Adding 2 ** 23 to a 32-bit float rounds it to a whole number, which lies in its low bits. */
const ROUNDER = 6;
const END_COLORS = 8;
const END_SIZES = 24;
/** End values go by slot, in this many variants, which spares each particle a column for them. */
const VARIANTS = 16;

const { fround } = Math;

function swing(turns: number): number {
  return wave(fround(turns - Math.floor(fround(turns + 0.5))));
}

/** Takes particles through their lives: size, colour, fading and sway. */
export class Ageing {
  readonly params = new Float32Array(END_SIZES + VARIANTS);
  readonly #words = new Int32Array(this.params.buffer);
  readonly #changes: number;
  /** Whether all that changes is a colour, evenly, so that a newborn looks as it was born. */
  readonly gentle: boolean;

  constructor({ alpha = 1, endSize, endColor, endAlpha, fade, sway }: Effect) {
    const { params } = this;
    const words = this.#words;
    const colors = paletteOf(endColor ?? 0);
    const sizes = spanOf(endSize ?? 0);
    const alphas = spanOf(endAlpha ?? alpha);
    const endsAlpha = endAlpha !== undefined || colors.some((color) => color >>> 24 < 255);
    words[ENDS] = (endColor === undefined ? 0 : 0xffffff) | (endsAlpha ? 0xff000000 : 0);
    for (let i = 0; i < VARIANTS; i++) {
      const color = colors[i % colors.length];
      const share = ((i * 7) % VARIANTS) / (VARIANTS - 1);
      words[END_COLORS + i] =
        (color & 0xffffff) | (((color >>> 24) * (alphas[0] + alphas[1] * share) + 0.5) << 24);
      params[END_SIZES + i] = sizes[0] + sizes[1] * share;
    }
    if (fade) params.set([1 / (fade[0] || 1e-6), 1 / (fade[1] || 1e-6)], FADE_IN);
    if (sway) params.set(sway, SWAY);
    params[ROUNDER] = 2 ** 23;
    this.#changes =
      (endSize === undefined ? 0 : Bit.size) |
      (words[ENDS] || fade ? Bit.color : 0) |
      (sway ? Bit.x : 0);
    this.gentle = !(fade || this.#changes & ~Bit.color);
  }

  /** Ages a block by `params[DT]` seconds, and removes the particles whose time is up. */
  run(world: World, { first, count }: Block): void {
    const { columns } = world;
    const { x, y, life, flags, hits } = columns;
    const kernel = lifeKernel(columns);
    const end = first + count;
    columns.touch(this.#changes, first, end);
    // A removal may run user code that makes the world grow; the rest then waits a step.
    for (let from = first; from < end && columns === world.columns; from += CHUNK) {
      const to = Math.min(from + CHUNK, end);
      columns.params.set(this.params);
      const dead = kernel
        ? kernel.age(
            x.byteOffset,
            life.byteOffset,
            y.byteOffset - x.byteOffset,
            flags.byteOffset,
            from,
            to,
            this.#changes,
          )
        : this.age(columns, from, from, to);
      for (let i = 0; i < dead; i++) world.removeAt(hits[i]);
    }
  }

  /** The plain twin of the kernel, for slots of the chunk that starts at `base`. Lists the dead in `hits`. */
  age(columns: Columns, base: number, from: number, to: number): number {
    const { x, size, color, flags, life, lifetime, birthColor, hits } = columns;
    const { params } = this;
    const words = this.#words;
    const changes = this.#changes;
    let dead = 0;
    for (let i = from; i < to; i++) {
      if (!(flags[i] & ACTIVE)) continue;
      const variant = (i - base) & (VARIANTS - 1);
      const before = life[i];
      const left = (life[i] = fround(before - params[DT]));
      if (!(left > 0)) {
        hits[dead++] = i;
        continue;
      }
      if (changes & Bit.size)
        size[i] += fround(
          fround(params[END_SIZES + variant] - size[i]) * fround(params[DT] / before),
        );
      if (changes & Bit.x) {
        const phase = fround(Math.imul(i - base, 0x3779b97f)) / 2 ** 32;
        const pace = fround(params[SWAY_PACE] + fround(params[SWAY_PACE] * phase));
        const swung =
          swing(fround(fround(left * pace) + phase)) - swing(fround(fround(before * pace) + phase));
        x[i] += fround(fround(swung) * fround(params[SWAY] * size[i]));
      }
      if (!(changes & Bit.color)) continue;
      const rest = fround(left / lifetime[i]);
      const share = fround(rest * 256 + params[ROUNDER]) & 511;
      const birth = birthColor[i] | 0;
      const end = (words[END_COLORS + variant] & words[ENDS]) | (birth & ~words[ENDS]);
      const redBlue = Math.imul(birth & 0xff00ff, share) + Math.imul(end & 0xff00ff, 256 - share);
      const green = (birth & 0xff00) * share + (end & 0xff00) * (256 - share);
      const shown = params[FADE_IN]
        ? fround(Math.min(1, fround(1 - rest) * params[FADE_IN], rest * params[FADE_OUT]))
        : 1;
      const alpha = fround(
        fround((end >>> 24) + fround(((birth >>> 24) - (end >>> 24)) * rest)) * shown,
      );
      color[i] =
        ((redBlue >> 8) & 0xff00ff) |
        ((green >> 8) & 0xff00) |
        (fround(alpha + params[ROUNDER]) << 24);
    }
    return dead;
  }
}
