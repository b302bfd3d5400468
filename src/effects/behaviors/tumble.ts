import { Bit } from '../../world/column-table.js';
import { ACTIVE } from '../../world/flags.js';
import type { OwnBehavior } from './behavior.js';
import { SwingParam } from './swing-params.js';
import { findSwings, setTurns } from './trait.js';

/** Edge on, a sprite keeps this share of its height, so that it does not flicker. */
const THINNEST = 0.12;

/** Sprites turn over as paper does, about `rate` times a second. */
export function tumble(rate: number): OwnBehavior {
  const swing = { rate };
  const params = new Float32Array(SwingParam.After + 1);
  return {
    writes: [],
    needs: Bit.trait | Bit.scaleY,
    update(range) {
      const { scaleY, flags } = range.columns;
      setTurns(params, range, swing);
      const swings = findSwings(range, params, SwingParam.After);
      for (let i = range.from; i < range.to; i++) {
        if (!(flags[i] & ACTIVE)) continue;
        const open = swings[i - range.from];
        scaleY[i] = open * (1 - THINNEST) + (open < 0 ? -1 : 1) * THINNEST;
      }
    },
  };
}
