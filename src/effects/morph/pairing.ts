/** Points, as two columns of one length. */
export interface Points {
  readonly x: Float32Array;
  readonly y: Float32Array;
}

/** Coordinates are told apart in this many steps. */
const STEPS = 4096;
const MOST_STRIPS = 128;

/** Each value's step within their range, and for each step how many values lie below it. */
function tally(values: Float32Array): { steps: Uint16Array; below: Int32Array } {
  const count = values.length;
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < count; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  const scale = (STEPS - 1) / (most - least);
  const steps = new Uint16Array(count);
  const below = new Int32Array(STEPS + 1);
  for (let i = 0; i < count; i++) {
    const step = ((values[i] - least) * scale) | 0;
    steps[i] = step;
    below[step + 1]++;
  }
  for (let step = 0; step < STEPS; step++) below[step + 1] += below[step];
  return { steps, below };
}

function stripStart(strip: number, strips: number, count: number): number {
  return Math.floor((strip * count) / strips);
}

/** The points' indices, in upright strips of equal numbers from the left, each from its top down. */
function inStrips({ x, y }: Points, strips: number): Int32Array {
  const count = x.length;
  const across = tally(x);
  const down = tally(y);
  const stripByRank = new Uint8Array(count);
  const next = Int32Array.from({ length: strips }, (_, strip) => stripStart(strip, strips, count));
  next.forEach((start, strip) => stripByRank.fill(strip, start, next[strip + 1]));

  const topDown = new Int32Array(count);
  const stripOf = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    const rank = down.below[down.steps[i]]++;
    topDown[rank] = i;
    stripOf[rank] = stripByRank[across.below[across.steps[i]]++];
  }
  const order = new Int32Array(count);
  for (let rank = 0; rank < count; rank++) order[next[stripOf[rank]]++] = topDown[rank];
  return order;
}

/**
 * For each target, the source that lies as it does among its own kind, so that neighbours travel
 * together. Where their numbers differ, sources are shared or left out evenly.
 */
export function pairUp(sources: Points, targets: Points): Int32Array {
  const sourceCount = sources.x.length;
  const targetCount = targets.x.length;
  const strips = Math.min(Math.floor(Math.sqrt(Math.min(sourceCount, targetCount))), MOST_STRIPS);
  const from = inStrips(sources, strips);
  const to = inStrips(targets, strips);
  const sourceOf = new Int32Array(targetCount);
  for (let strip = 0; strip < strips; strip++) {
    const firstSource = stripStart(strip, strips, sourceCount);
    const first = stripStart(strip, strips, targetCount);
    const end = stripStart(strip + 1, strips, targetCount);
    const stride = (stripStart(strip + 1, strips, sourceCount) - firstSource) / (end - first);
    for (let i = first; i < end; i++) {
      sourceOf[to[i]] = from[(firstSource + (i - first + 0.5) * stride) | 0];
    }
  }
  return sourceOf;
}
