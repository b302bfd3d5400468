import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import type { EmitterRegion } from '../region.js';
import type { PatternDefinition } from './pattern.js';

/** The number that gives square cells, or a nearby divisor, which leaves no ragged last row. */
function columnsFor({ count, width, height }: EmitterRegion): number {
  const ideal = Math.min(Math.ceil(Math.sqrt((count * width) / height) || 1), count);
  for (let off = 0; off <= ideal / 4; off++) {
    if (count % (ideal - off) === 0) return ideal - off;
    if (count % (ideal + off) === 0) return ideal + off;
  }
  return ideal;
}

/** Rows and columns, coloured from corner to corner. */
export const grid: PatternDefinition = (region) => {
  const { width, height } = region;
  const columns = columnsFor(region);
  const rows = Math.ceil(region.count / columns);
  return {
    area: width * height * 1.5,
    uniform: true,
    arrangement: columns,
    motion: { kind: 'still' },
    place(drafts) {
      const { count, place, x, y, heading, tone } = drafts;
      const bearing = drafts.random(Stream.A);
      // Dividing for each sprite would take most of the time.
      const perColumn = 1 / columns;
      const perRow = 1 / rows;
      for (let i = 0; i < count; i++) {
        const row = ((place[i] + 0.5) * perColumn) | 0;
        const across = (place[i] - row * columns + 0.5) * perColumn - 0.5;
        const down = (row + 0.5) * perRow - 0.5;
        x[i] = across * width;
        y[i] = down * height;
        heading[i] = bearing[i] * TAU;
        tone[i] = 0.5 + across * 0.75 + down * 0.35;
      }
    },
  };
};
