import { Bit } from '../../world/column-table.js';
import { ACTIVE } from '../../world/flags.js';
import type { OwnBehavior } from './behavior.js';

/** Lengthens each sprite by the way that it goes in so many seconds. */
export function stretch(seconds: number): OwnBehavior {
  return {
    writes: [],
    needs: Bit.scaleX,
    update({ columns, from, to }) {
      const { scaleX, vx, vy, flowX, flowY, size, flags } = columns;
      const flows = flowX.length > 0;
      for (let i = from; i < to; i++) {
        if (!(flags[i] & ACTIVE && size[i] > 0)) continue;
        const across = flows ? vx[i] + flowX[i] : vx[i];
        const down = flows ? vy[i] + flowY[i] : vy[i];
        scaleX[i] = 1 + (Math.sqrt(across * across + down * down) * seconds) / size[i];
      }
    },
  };
}
