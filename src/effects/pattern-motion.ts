// Patterns move by changes to x and y, so what a script writes there stays. Each change holds
// for any length of step, and its rounding errors do not compound.
import type { Block } from '../world/block.js';
import { Bit } from '../world/column-table.js';
import type { Columns } from '../world/columns.js';
import { ACTIVE, SCRIPTED } from '../world/flags.js';
import { wasm } from './pattern.generated.js';
import { wave } from './wave.js';

// `Columns.params` holds the centre, then four numbers a to d.
/** Three shears, by a, b and a. Unlike a matrix of rounded sines, they cannot grow or shrink. */
export const TURN = 0;
/** Adds a sine of height b, whose phase starts at a, in 2 ** 32 parts of a turn. */
export const WAVE = 1;
/** What passes an edge starts again from the centre; a to d are 1 / the way to each edge. */
export const RECALL = 2;

/** The bit of `Columns.used` that says the offsets hold how far the pointer moved sprites. */
export const DISPLACED = Bit.offsetX | Bit.offsetY;

interface PatternKernel {
  animate(
    x: number,
    y: number,
    flags: number,
    from: number,
    to: number,
    kind: number,
    step: number,
  ): void;
}

const { fround, max } = Math;

/** Moves the points of a block in two columns. `step` is a wave's `Recipe.phaseStep`. */
export function animate(
  columns: Columns,
  xs: Float32Array,
  ys: Float32Array,
  { first, count }: Block,
  kind: number,
  step: number,
): void {
  const { flags, params } = columns;
  const kernel = columns.kernel<PatternKernel>(wasm);
  if (kernel)
    return kernel.animate(
      xs.byteOffset,
      ys.byteOffset,
      flags.byteOffset,
      first,
      first + count,
      kind,
      step,
    );
  const a = params[2];
  const b = params[3];

  for (let i = first; i < first + count; i++) {
    if ((flags[i] & (ACTIVE | SCRIPTED)) !== ACTIVE) continue;
    let x = fround(xs[i] - params[0]);
    let y = fround(ys[i] - params[1]);
    if (kind === TURN) {
      x = fround(x + fround(y * a));
      y = fround(y + fround(x * b));
      x = fround(x + fround(y * a));
    } else if (kind === WAVE) {
      y = fround(
        y + fround(wave(fround((Math.imul(i - first, step) + (a | 0)) | 0) / 2 ** 32) * b),
      );
    } else {
      const out = fround(max(x * a, x * b, y * params[4], y * params[5]));
      const scale = out >= 1 ? fround((out % 1) / out) : 1;
      x = fround(x * scale);
      y = fround(y * scale);
    }
    xs[i] = x + params[0];
    ys[i] = y + params[1];
  }
}
