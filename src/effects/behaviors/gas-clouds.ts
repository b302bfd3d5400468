import { Stream, type Drafts } from '../drafts.js';
import type { Behavior } from './behavior.js';

const MOST_CLOUDS = 700;
const GREATEST_SHARE = 1 / 8;
const FAINT = 0.04;

/** The first sprites, which lie beneath the rest, are wide clouds. */
export function gasClouds({ faint }: { faint: boolean }): Behavior {
  return {
    initialize(drafts: Drafts, region) {
      const { count, id, size, alpha } = drafts;
      const clouds = Math.min(MOST_CLOUDS, region.count * GREATEST_SHARE);
      if (drafts.inOrder && id[0] >= clouds) return;
      const bulk = drafts.random(Stream.size);
      for (let i = 0; i < count; i++) {
        if (id[i] >= clouds) continue;
        size[i] = region.radius * (0.1 + bulk[i] * 0.24);
        if (faint) alpha[i] = FAINT;
      }
    },
  };
}
