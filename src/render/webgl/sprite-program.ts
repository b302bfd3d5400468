import { CIRCLE, GLOW, SQUARE, STAR, TRIANGLE } from '../../world/shapes.js';
import {
  CORNER_STEPS,
  DISTANCE_FIELD,
  IMAGE,
  MULTI_DISTANCE_FIELD,
  SHAPE_KINDS,
  SOLID,
  hasKind,
} from '../vertex.js';
import type { Defines, ProgramSource } from './program.js';
import clipSpace from './shaders/clip-space.glsl';
import images from './shaders/images.glsl';
import shapes from './shaders/shapes.glsl';
import spriteFragment from './shaders/sprite.frag.glsl';
import varyings from './shaders/varyings.glsl';

/** Each is `KIND_<name>` in the shaders, with `HAS_<name>` in a variant that draws it. */
const KINDS = {
  SQUARE,
  CIRCLE,
  TRIANGLE,
  STAR,
  GLOW,
  SOLID,
  IMAGE,
  DISTANCE_FIELD,
  MULTI_DISTANCE_FIELD,
};
const KIND_COUNT = MULTI_DISTANCE_FIELD + 1;
/** Enough for a count of up to 16 images. */
const IMAGE_COUNT_BITS = 5;

function isMix(kinds: number): boolean {
  return (kinds & (kinds - 1)) !== 0;
}

/** A mix takes every shape, so that there are few programs to compile. */
function widen(kinds: number): number {
  return isMix(kinds) ? kinds | SHAPE_KINDS : kinds;
}

/** Tells variants apart without making a string. `own` is what a vertex shader adds to the choice. */
export function variantKey(kinds: number, imageCount: number, pixelated: boolean, own = 0): number {
  const choices = (own << 1) | (pixelated ? 1 : 0);
  return (((choices << IMAGE_COUNT_BITS) | imageCount) << KIND_COUNT) | widen(kinds);
}

/** Joins a vertex shader to the fragment shader for a set of kinds. Image `n` is on unit `n`. */
export function spriteProgram(
  own: Omit<ProgramSource, 'fragment'>,
  kinds: number,
  imageCount: number,
  pixelated: boolean,
): ProgramSource {
  const slots = Array.from({ length: imageCount }, (_, slot) => slot);
  const defines: Defines = {
    ...own.defines,
    MIXED_KINDS: isMix(kinds),
    IMAGE_COUNT: imageCount,
    HAS_PIXELATED: pixelated,
    CORNER_STEPS,
    'FOR_EACH_IMAGE(STEP)': slots.map((slot) => `STEP(${slot})`).join(' '),
  };
  for (const [name, kind] of Object.entries(KINDS)) {
    defines[`KIND_${name}`] = kind;
    defines[`HAS_${name}`] = hasKind(widen(kinds), kind);
  }
  const samplers = { ...own.samplers };
  for (const slot of slots) samplers[`u_images[${slot}]`] = slot;
  return {
    vertex: [varyings, clipSpace, images, own.vertex].join('\n'),
    fragment: [varyings, shapes, spriteFragment].join('\n'),
    defines,
    samplers,
  };
}
