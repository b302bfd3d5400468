import { DRAWN } from '../world/column-table.js';
import { Columns } from '../world/columns.js';
import type { OrderList } from '../world/order-list.js';

/** A copy of some of a world's sprites, for drawing. */
export class Excerpt extends Columns {
  /** Set only while it is drawn, since it outlives the worlds that it serves. */
  source: Columns | undefined;

  /** The world's, so that they are drawn the same way. */
  override get longestSide(): number {
    return this.source!.longestSide;
  }
}

/** Copies the listed sprites into an excerpt: the last one, unless that is too small. */
export function takeExcerpt(source: Columns, list: OrderList, last?: Excerpt): Excerpt {
  const { count } = list;
  let excerpt = last;
  if (!excerpt || count > excerpt.capacity) {
    if (last) last.destroyed = true;
    excerpt = new Excerpt(Math.min(count * 2, source.capacity), { inWasm: false });
  }
  const { present, arrays } = source;
  for (let i = 0; i < present.length; i++) {
    const { index, bit, drawn } = present[i];
    if (!drawn) continue;
    if (!excerpt.has(bit)) excerpt.use(bit);
    gather(arrays[index], list, excerpt.arrays[index]);
  }
  // Another world may have left values in columns that this one lacks.
  for (let i = 0; i < excerpt.presentOptional.length; i++) {
    const { index, bit, initial } = excerpt.presentOptional[i];
    if (!source.has(bit)) excerpt.arrays[index].fill(initial!, 0, count);
  }
  excerpt.source = source;
  excerpt.length = count;
  excerpt.touch(DRAWN, 0, count);
  return excerpt;
}

type AnyColumn = Columns['arrays'][number];

function gather(from: AnyColumn, { slots, count }: OrderList, to: AnyColumn): void {
  for (let i = 0; i < count; i++) to[i] = from[slots[i]];
}
