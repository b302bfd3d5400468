import type { Collisions, CollisionsOptions } from '../src/effects/collisions/collisions.js';
import { loadChunk } from '../src/support/load-chunk.js';
import { ALL_GROUPS } from '../src/world/flags.js';
import { integer, number } from './core/attributes.js';
import { valuesOf, withAttributes } from './core/element.js';
import { PartElement } from './core/part-element.js';

const specs = {
  /** Sprites whose `group` has any of these bits collide with each other. */
  groups: integer(255, 0, ALL_GROUPS),
  /** The share of their speed of approach at which they part. */
  restitution: number(0.5, 0, 1, '%'),
};

/** Has the sprites of its scene push each other apart and bounce, as circles. */
export class VectoriumCollisions extends withAttributes(PartElement<CollisionsOptions>, specs) {
  /** @internal */
  protected async create(): Promise<Collisions> {
    const chunk = await loadChunk(
      'collisions',
      () => import('../src/effects/collisions/collisions.js'),
    );
    return new chunk.Collisions();
  }

  /** @internal */
  protected options(): CollisionsOptions {
    return valuesOf(this, specs);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-collisions': VectoriumCollisions;
  }
}
