// AssemblyScript. ../flip-plain.ts is its plain twin. It takes one sprite at a time, since each
// looks up a page of its own.
import { CYCLE, Outcome, Page } from '../pages';

@inline function field(page: i32, name: i32): i32 {
  return load<i32>((page * Page.Fields + name) * sizeof<i32>());
}

export function flip(from: i32, to: i32, frames: i32, pages: i32, offsets: i32): void {
  let changed = 0;
  let stopped = 0;
  for (let i = from; i < to; i++) {
    const frameAt = frames + i * sizeof<u16>();
    const pageAt = pages + i * sizeof<u16>();
    let page: i32 = load<u16>(pageAt);
    if (!page) continue;
    const first = field(page, Page.First);
    const phase = (field(first, Page.Clock) + load<i32>(offsets + i * sizeof<i32>())) & (CYCLE - 1);
    if (<i32>load<u16>(frameAt) !== field(page, Page.Frame)) {
      store<u16>(pageAt, 0);
      stopped++;
    } else if (phase < field(first, Page.EndsBelow)) {
      store<u16>(frameAt, field(first, Page.LastFrame));
      store<u16>(pageAt, 0);
      stopped++;
      changed++;
    } else if (phase < field(page, Page.Start) || phase >= field(page, Page.End)) {
      if (phase < field(page, Page.Start)) page = first;
      while (phase >= field(page, Page.End)) page++;
      store<u16>(frameAt, field(page, Page.Frame));
      store<u16>(pageAt, page);
      changed++;
    }
  }
  store<i32>(Outcome.Changed * sizeof<i32>(), changed);
  store<i32>(Outcome.Stopped * sizeof<i32>(), stopped);
}
