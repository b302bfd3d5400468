import { Formation } from '../src/particles/formation.js';
import { PATTERNS } from '../src/particles/options.js';
import type { Scene } from '../src/scene/scene.js';
import { BLEND_MODES } from '../src/render/backend.js';
import { MAX_CAPACITY } from '../src/world/population.js';
import { SHAPES } from '../src/world/shapes.js';
import { choice, integer, length, palette, range } from './core/attributes.js';
import { ContentElement } from './core/child.js';
import { valuesOf, withAttributes } from './core/element.js';

const specs = {
  pattern: choice(PATTERNS, undefined),
  count: integer(undefined, 0, MAX_CAPACITY),
  x: length(undefined),
  y: length(undefined),
  radius: length(undefined, 0),
  speed: range(0),
  size: range(0),
  color: palette(),
  alpha: range(0, 1, '%'),
  shape: choice(SHAPES, undefined),
  blend: choice(BLEND_MODES, undefined),
  seed: integer(undefined, -1e9, 1e9),
};

export class VectoriumEmitter extends withAttributes(ContentElement, specs) {
  readonly #formation = new Formation();

  protected apply(scene: Scene): void {
    scene.add(this.#formation).configure(valuesOf(this, specs));
  }

  protected unmount(scene: Scene): void {
    scene.remove(this.#formation);
  }
}
