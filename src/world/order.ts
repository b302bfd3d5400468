import type { Columns } from './columns.js';

export const DRAW_ORDERS = ['slot', 'y', 'depth'] as const;
/** What a world's sprites are stacked by. The greater lies on top, and ties go by slot. */
export type DrawOrder = (typeof DRAW_ORDERS)[number];

/** The order that there is in effect: while no depth has been given, all are level. */
export function orderInEffect(columns: Columns, order: DrawOrder): DrawOrder {
  return order === 'depth' && !columns.depth.length ? 'slot' : order;
}

/** Whether the sprite in slot `a` is drawn after that in `b`. What is not a number counts as 0. */
export function liesAbove(columns: Columns, order: DrawOrder, a: number, b: number): boolean {
  const by = orderInEffect(columns, order);
  if (by === 'slot') return a > b;
  const keyOfA = columns[by][a] || 0;
  const keyOfB = columns[by][b] || 0;
  return keyOfA === keyOfB ? a > b : keyOfA > keyOfB;
}
