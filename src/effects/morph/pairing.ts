import type { PairingKernel } from './pairing-plain.js';
import { MOST_STRIPS, STEPS_ACROSS, STEPS_DOWN, STRIP_BLUR } from './travel-layout.js';

/** Points, as two columns of one length in the kernel's memory. */
export interface Points {
  readonly x: Float32Array;
  readonly y: Float32Array;
}

/** The addresses at which pairing works. */
export interface PairingRoom {
  /** Takes the result. */
  readonly source: number;
  readonly spare: number;
  readonly tallies: number;
}

/** Fewer points than fill these show no stripes, and a blur would only lengthen their ways. */
const FEWEST_STRIPS_TO_BLUR = 32;
const RANGE_SAMPLES = 1024;
/** Samples at multiples of this fall in with no pattern's rows or arms. */
const GOLDEN_RATIO = 1.618033988749895;

/** What turns a value into one of some steps, over the range of a sample of them. */
function scaleOf(values: Float32Array, steps: number): [least: number, scale: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0, share = 0; i < RANGE_SAMPLES; i++) {
    const value = values[Math.floor(share * values.length)];
    if (value < least) least = value;
    if (value > most) most = value;
    share += GOLDEN_RATIO;
    share -= Math.floor(share);
  }
  return [least, (steps - 1) / (most - least)];
}

/**
 * Finds for each target the source that lies as it does among its own kind, so that neighbours
 * travel together. Where their numbers differ, sources are shared or left out evenly.
 */
export function pairUp(
  kernel: PairingKernel,
  { source, spare, tallies }: PairingRoom,
  sources: Points,
  targets: Points,
): void {
  const sourceCount = sources.x.length;
  const count = targets.x.length;
  const strips = Math.min(Math.floor(Math.sqrt(Math.min(sourceCount, count))), MOST_STRIPS);
  const blur = strips < FEWEST_STRIPS_TO_BLUR ? 0 : STRIP_BLUR;
  const rank = ({ x, y }: Points): void => {
    const scales = [...scaleOf(x, STEPS_ACROSS), ...scaleOf(y, STEPS_DOWN)] as const;
    kernel.findCells(x.length, source, x.byteOffset, y.byteOffset, ...scales);
    kernel.rank(x.length, source, tallies, strips / x.length, blur);
  };
  rank(sources);
  kernel.invert(sourceCount, source, spare);
  rank(targets);
  if (sourceCount !== count) kernel.spread(count, source, sourceCount / count);
  kernel.prefetch?.(sourceCount, spare);
  kernel.gather(count, source, spare, source);
}
