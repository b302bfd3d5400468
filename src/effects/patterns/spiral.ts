import { TAU } from '../../math/numbers.js';
import { addresses, type BatchKernel } from '../batch.js';
import { Stream, type Drafts } from '../drafts.js';
import type { Span } from '../ranges.js';
import { cube, slowTurn, type PatternDefinition } from './pattern.js';
import { BRIGHT_SHARE, THREADS } from './spiral-constants.js';
import { wasm } from './spiral.generated.js';

type Kernel = BatchKernel<'reach' | 'dress' | 'fanOut'> | undefined;

const ONE_TO_ZERO: Span = { least: 1, width: -1 };
const ANY_ANGLE: Span = { least: 0, width: TAU };
/** An arm winds back by so many radians times the logarithm of a number in this range. */
const WINDING = 6;
const CORE_TO_TIP: Span = { least: 1, width: 4 };

/** Puts in `x` how far out each sprite is, and in `scatter` how far aside, both in radii. */
function reach(drafts: Drafts, scatter: Float32Array, looseness: number, kernel: Kernel): void {
  const { count, place, x } = drafts;
  const along = drafts.random(Stream.A);
  const straying = drafts.random(Stream.E);
  drafts.rescale(scatter, drafts.random(Stream.B), ONE_TO_ZERO);
  drafts.log(scatter);
  if (kernel)
    return kernel.reach(count, looseness, ...addresses(place, x, scatter, along, straying));
  for (let i = 0; i < count; i++) {
    const inCore = (place[i] >> 1) % THREADS === 0;
    const out = inCore ? 0 : 1.04 - Math.sqrt(1 - along[i]) * (1 - 0.15 * along[i]);
    const width = inCore
      ? 0.03 + 0.1 * straying[i]
      : looseness * (0.7 + out) * (0.016 + 0.13 * cube(straying[i]));
    x[i] = out;
    scatter[i] = Math.sqrt(-scatter[i]) * width;
  }
}

function dress(drafts: Drafts, scatter: Float32Array, kernel: Kernel): void {
  const { count, x: out, tone, sizeScale, alphaScale } = drafts;
  const brightness = drafts.random(Stream.D);
  const bulk = drafts.random(Stream.size);
  const tint = drafts.random(Stream.color);
  if (kernel) {
    return kernel.dress(
      count,
      ...addresses(out, scatter, tone, sizeScale, alphaScale, brightness, bulk, tint),
    );
  }
  for (let i = 0; i < count; i++) {
    tone[i] = out[i] * 1.1 + scatter[i] + (tint[i] - 0.5) * (0.1 + out[i] * 0.4);
    sizeScale[i] = 0.6 + 1.2 * cube(bulk[i] * bulk[i]);
    alphaScale[i] = brightness[i] < BRIGHT_SHARE ? 30 : (1.15 - bulk[i]) * (0.5 + out[i]);
  }
}

/** Heads each sprite along its thread, as if the arms were straight. */
function fanOut(drafts: Drafts, looseness: number, kernel: Kernel): void {
  const { count, place, x: out, heading } = drafts;
  if (kernel) return kernel.fanOut(count, looseness, ...addresses(place, out, heading));
  for (let i = 0; i < count; i++) {
    const arm = place[i] % 2;
    const fan = looseness * (((place[i] >> 1) % THREADS) / (THREADS / 2) - 1);
    heading[i] = arm * Math.PI + fan * (0.35 + cube(fan) * fan * 2 * Math.sqrt(out[i]));
  }
}

/** Winds the arms round the centre, and takes each sprite its step aside. */
function wind(drafts: Drafts, asideX: Float32Array, toPixels: Span): void {
  const { x, y, heading, spare } = drafts;
  const angle = spare[1];
  const asideY = spare[2];
  drafts.rescale(angle, x, CORE_TO_TIP);
  drafts.log(angle);
  drafts.add(heading, angle, -WINDING);
  drafts.fromPolar(heading, x, y);
  drafts.rescale(angle, drafts.random(Stream.C), ANY_ANGLE);
  drafts.fromPolar(angle, asideX, asideY);
  drafts.add(x, asideX);
  drafts.add(y, asideY);
  drafts.rescale(x, x, toPixels);
  drafts.rescale(y, y, toPixels);
}

/** A galaxy of two arms. Each sprite is a point on an arm, and a step aside from it. */
export const spiral: PatternDefinition = ({ count: places, radius }, effect) => {
  // A few sprites must keep to the arms to show them; many can afford a haze.
  const looseness = Math.min(0.4 + places / 5e4, 1);
  const toPixels: Span = { least: 0, width: radius };
  return {
    area: radius * radius * 2,
    scalesWithRadius: true,
    motion: slowTurn(effect),
    place(drafts) {
      const kernel: Kernel = drafts.inOrder ? drafts.kernel(wasm) : undefined;
      const scatter = drafts.spare[0];
      reach(drafts, scatter, looseness, kernel);
      dress(drafts, scatter, kernel);
      if (!drafts.needsPlaces) return;
      fanOut(drafts, looseness, kernel);
      wind(drafts, scatter, toPixels);
    },
  };
};
