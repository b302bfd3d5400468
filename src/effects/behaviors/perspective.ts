import { Stream } from '../drafts.js';
import type { Behavior } from './behavior.js';

/** Size, speed and alpha go together, as if a few sprites were near and most far away. */
export function perspective(): Behavior {
  return {
    prepare(drafts) {
      const size = drafts.random(Stream.size);
      const speed = drafts.random(Stream.speed);
      const alpha = drafts.random(Stream.alpha);
      for (let i = 0; i < drafts.count; i++) {
        const nearness = alpha[i] * alpha[i] * alpha[i];
        size[i] = speed[i] = alpha[i] = nearness;
      }
    },
  };
}
