import type { Matrix } from '../math/matrix.js';
import type { Point } from '../math/point.js';
import { finite } from './numbers.js';

/** Below this, a lean or a difference of scales is only rounding, which would make a sprite slow. */
const NOISE = 1e-12;
const EIGHTH_TURN = Math.PI / 4;
const ENTRIES = ['a', 'b', 'c', 'd', 'tx', 'ty'] as const;

type Entries = Pick<Matrix, (typeof ENTRIES)[number]>;
type Shaping = Record<'rotation' | 'scaleX' | 'scaleY' | 'skewX' | 'skewY', number>;

/** The properties that give a node with some pivot a matrix. All are checked before any is set. */
export function decompose(matrix: Entries, pivotX: number, pivotY: number): Shaping & Point {
  for (const name of ENTRIES) finite(`A matrix's ${name}`, matrix?.[name]);
  const { a, b, c, d, tx, ty } = matrix;
  const x = tx + a * pivotX + c * pivotY;
  const y = ty + b * pivotX + d * pivotY;
  const properties = { x, y, ...shapingOf(matrix) };
  for (const [name, value] of Object.entries(properties)) finite(name, value);
  return properties;
}

function shapingOf({ a, b, c, d }: Entries): Shaping {
  const across = Math.hypot(a, b);
  const down = Math.hypot(c, d);
  const area = a * d - b * c;
  const along = a * c + b * d;
  if (!across) {
    const rotation = down && Math.atan2(-c, d);
    return { rotation, scaleX: 0, scaleY: down, skewX: 0, skewY: 0 };
  }
  const rotation = Math.atan2(b, a);
  if (down && Math.abs(area) <= NOISE * across * down) {
    // Both axes lie on one line, which takes each leaning half way to the other.
    return {
      rotation: rotation - EIGHTH_TURN,
      scaleX: across * Math.SQRT1_2,
      scaleY: (along / across) * Math.SQRT1_2,
      skewX: EIGHTH_TURN,
      skewY: EIGHTH_TURN,
    };
  }
  const scaleY = area / across;
  return {
    rotation,
    scaleX: across,
    scaleY: Math.abs(scaleY - across) <= NOISE * across ? across : scaleY,
    skewX: Math.abs(along) <= NOISE * across * down ? 0 : Math.atan(along / area),
    skewY: 0,
  };
}
