// The plain twin of assembly/flip.ts.
import { CYCLE, Outcome, Page } from './pages.js';

export interface FlipState {
  readonly table: Int32Array;
  /** By slot. */
  readonly pages: Uint16Array;
  readonly offsets: Int32Array;
}

/** The page that shows at a phase, from one of its clip that starts no later. */
export function pageAt(table: Int32Array, page: number, phase: number): number {
  while (phase >= table[page * Page.Fields + Page.End]) page++;
  return page;
}

/** Turns each sprite to the page of its phase. One that was given another frame stops playing. */
export function flip(state: FlipState, frames: Uint16Array, from: number, to: number): void {
  const { table, pages, offsets } = state;
  let changed = 0;
  let stopped = 0;
  for (let i = from; i < to; i++) {
    if (!pages[i]) continue;
    const page = pages[i] * Page.Fields;
    const first = table[page + Page.First] * Page.Fields;
    const phase = (table[first + Page.Clock] + offsets[i]) & (CYCLE - 1);
    if (frames[i] !== table[page + Page.Frame]) {
      pages[i] = 0;
      stopped++;
    } else if (phase < table[first + Page.EndsBelow]) {
      frames[i] = table[first + Page.LastFrame];
      pages[i] = 0;
      stopped++;
      changed++;
    } else if (phase < table[page + Page.Start] || phase >= table[page + Page.End]) {
      pages[i] = pageAt(table, table[page + Page.First], phase);
      frames[i] = table[pages[i] * Page.Fields + Page.Frame];
      changed++;
    }
  }
  table[Outcome.Changed] = changed;
  table[Outcome.Stopped] = stopped;
}
