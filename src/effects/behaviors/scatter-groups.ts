import { Stream } from '../drafts.js';
import type { Behavior } from './behavior.js';

export interface ScatterGroupsOptions {
  /** The coordinates that it decides. */
  sets: { x: boolean; y: boolean };
  /** Whether the first of each group goes to the place of the next group, to be its rocket. */
  firstLeads: boolean;
}

/** Keeps each group well away from the one before. */
const GOLDEN_SECTION = 0.618034;

/** Gives each group a place of its own in the upper half of the world. */
export function scatterGroups({ sets, firstLeads }: ScatterGroupsOptions): Behavior {
  return {
    initialize(drafts, { worldWidth, worldHeight }) {
      const { count, member, x, y } = drafts;
      for (let i = 0; i < count; i++) {
        const group = drafts.group[i] + (firstLeads && member[i] === 0 ? 1 : 0);
        const jitter = drafts.groupRandom(group, Stream.A) * 0.2;
        const across = (group * GOLDEN_SECTION + jitter + 0.4) % 1;
        if (sets.x) x[i] = worldWidth * (across - 0.5) * 0.76;
        if (sets.y) y[i] = worldHeight * (drafts.groupRandom(group, Stream.B) * 0.3 - 0.25);
      }
    },
  };
}
