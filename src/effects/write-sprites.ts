import { FEWEST_FOR_SIMD } from '../support/wasm.js';
import type { Block } from '../world/block.js';
import { Bit, KINETIC, POSITION, VELOCITY } from '../world/column-table.js';
import type { Columns } from '../world/columns.js';
import { WRITABLE_COLUMNS } from './behaviors/behavior.js';
import { DRAFT_CAPACITY, Drafts } from './drafts.js';
import type { SpriteSampler } from './sprite-sampler.js';

// All patterns share these, since browsers cap live WebAssembly memories.
let simdDrafts: Drafts | undefined;
let plainDrafts: Drafts | undefined;

function sharedDrafts(simd: boolean): Drafts {
  return simd ? (simdDrafts ??= new Drafts(true)) : (plainDrafts ??= new Drafts());
}

/**
 * Fills a block's `stale` columns, with each sprite as it is after `flown` seconds at its velocity.
 * Returns which of velocity and spin it wrote and are not all zero: the world skips unused columns.
 */
export function writeSprites(
  columns: Columns,
  { first, count }: Block,
  sampler: SpriteSampler,
  stale: number,
  flown: number,
): number {
  const drafts = sharedDrafts(columns.simd && count >= FEWEST_FOR_SIMD);
  drafts.inOrder = true;
  const { id, place, x, y, vx, vy, spin } = drafts;
  const fromCenterX = { least: sampler.region.centerX, width: 1 };
  const fromCenterY = { least: sampler.region.centerY, width: 1 };
  const copies = WRITABLE_COLUMNS.filter((name) => stale & Bit[name]).map((name) => ({
    bit: Bit[name],
    from: drafts[name],
    to: columns[name],
  }));
  let nonZero = 0;
  for (let done = 0; done < count; done += DRAFT_CAPACITY) {
    drafts.count = Math.min(DRAFT_CAPACITY, count - done);
    drafts.countFrom(id, done);
    place.set(id);
    sampler.sample(drafts, stale);
    if (stale & VELOCITY && (drafts.anyNonZero(vx) || drafts.anyNonZero(vy))) nonZero |= VELOCITY;
    if (stale & Bit.spin && drafts.anyNonZero(spin)) nonZero |= Bit.spin;
    if (stale & POSITION) {
      drafts.rescale(x, x, fromCenterX);
      drafts.rescale(y, y, fromCenterY);
      drafts.add(x, vx, flown);
      drafts.add(y, vy, flown);
    }
    // Zeros need no writing where nothing else ever was, and memory that is not touched is not taken.
    const blank = KINETIC & ~(columns.used | nonZero);
    for (const { bit, from, to } of copies) {
      if (bit & blank) continue;
      to.set(drafts.count < from.length ? from.subarray(0, drafts.count) : from, first + done);
    }
  }
  return nonZero;
}
