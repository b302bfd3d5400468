import { Bit, VELOCITY } from '../world/column-table.js';
import type { Columns } from '../world/columns.js';
import { CHUNK } from '../world/kernel-scratch.js';
import { ACTIVE, SCRIPTED } from '../world/flags.js';
import { lifeKernel } from './life-kernel.js';

// Places in `Columns.params`, after the pointer's x and y.
export const RADIUS = 2;
/** What each pixel of depth within the radius adds, away from the pointer. */
export const GAIN = 3;
/** The least that a step may be, in distances from the pointer: -1 keeps sprites from passing it. */
export const FLOOR = 4;
/** The share of a displacement, or of a velocity, that is left after this step. */
export const DECAY = 5;

/** A displacement smaller than this ends. */
const AT_HOME = /* @__PURE__ */ Math.fround(0.05);
const SOFTENING = /* @__PURE__ */ Math.fround(0.001);
const { fround, abs } = Math;

/** The plain twin of the kernel. */
function pushPlain(
  { x, y, flags, params }: Columns,
  keptX: Float32Array,
  keptY: Float32Array,
  from: number,
  to: number,
  displaces: boolean,
): boolean {
  const radius = params[RADIUS];
  let busy = false;
  for (let i = from; i < to; i++) {
    const dx = fround(x[i] - params[0]);
    const dy = fround(y[i] - params[1]);
    const squared = fround(fround(dx * dx) + fround(dy * dy));
    const near = squared < fround(radius * radius);
    if (!(near || (displaces && (keptX[i] !== 0 || keptY[i] !== 0)))) continue;
    if ((flags[i] & (ACTIVE | SCRIPTED)) !== ACTIVE) continue;
    busy = true;
    const distance = fround(fround(Math.sqrt(squared)) + SOFTENING);
    const gain = Math.max(
      fround(fround(fround(radius - distance) * params[GAIN]) / distance),
      params[FLOOR],
    );
    const oldX = keptX[i];
    const oldY = keptY[i];
    const decay = params[DECAY];
    const away = near || fround(abs(oldX) + abs(oldY)) > AT_HOME;
    keptX[i] = away ? fround(oldX * decay) + (near ? fround(dx * gain) : 0) : 0;
    keptY[i] = away ? fround(oldY * decay) + (near ? fround(dy * gain) : 0) : 0;
    if (!displaces) continue;
    x[i] += fround(keptX[i] - oldX);
    y[i] += fround(keptY[i] - oldY);
  }
  return busy;
}

/**
 * Pushes slots `from` to `to`, and says whether any was affected. It changes their velocities, or
 * `displaces` them, and then keeps in the offsets the way that leads back.
 */
export function push(columns: Columns, from: number, to: number, displaces: boolean): boolean {
  const { x, y, flags } = columns;
  const keptX = displaces ? columns.offsetX : columns.vx;
  const kernel = lifeKernel(columns);
  let busy =
    !kernel &&
    pushPlain(columns, keptX, displaces ? columns.offsetY : columns.vy, from, to, displaces);
  for (let start = from; kernel && start < to; start += CHUNK) {
    const end = Math.min(start + CHUNK, to);
    if (
      kernel.push(
        x.byteOffset,
        keptX.byteOffset,
        y.byteOffset - x.byteOffset,
        flags.byteOffset,
        start,
        end,
        +displaces,
      )
    )
      busy = true;
  }
  if (busy) columns.touch(displaces ? Bit.x | Bit.y : VELOCITY, from, to);
  return busy;
}
