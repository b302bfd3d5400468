import { QUALITY_LEVELS } from '../src/quality/levels.js';
import { choice, flag } from './core/attributes.js';
import { ChildElement } from './core/child.js';
import { valuesOf, withAttributes, type Values } from './core/element.js';

const specs = {
  /** Lowers the level under sustained load, and raises it again when there is room. */
  auto: flag(),
  /** The level, or with `auto` the one to start at. `high` unless the GPU is weak. */
  level: choice(QUALITY_LEVELS, undefined),
  /** The lowest level that `auto` may choose. */
  min: choice(QUALITY_LEVELS, 'potato'),
  /** The highest level that `auto` may choose. */
  max: choice(QUALITY_LEVELS, 'ultra'),
};

/** Sets the quality level of its canvas: resolution, particle budget and filter passes. */
export class VectoriumQuality extends withAttributes(ChildElement, specs) {
  /** @internal */
  values(): Values<typeof specs> {
    return valuesOf(this, specs);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-quality': VectoriumQuality;
  }
}
