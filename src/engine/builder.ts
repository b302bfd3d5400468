import { checkChoice } from '../support/checks.js';
import type { QualityLevel } from '../quality/levels.js';
import type { BackendChoice } from '../render/backend.js';
import type { VectoriumOptions } from './options.js';
import { Vectorium } from './vectorium.js';

const HEIGHTS = { HD: 720, FullHD: 1080, QHD: 1440, '4K': 2160 };

/** A 16:9 size by name, or any size. */
export type Resolution = 'HD' | 'FullHD' | 'QHD' | '4K' | { width: number; height: number };

/** Makes an engine step by step. */
export class VectoriumBuilder {
  readonly #options: VectoriumOptions = {};

  withCanvas(canvas: HTMLElement | null): this {
    return this.withOptions({ canvas });
  }

  withSize(width: number, height: number): this {
    return this.withOptions({ width, height });
  }

  withResolution(resolution: Resolution): this {
    if (typeof resolution === 'object') return this.withSize(resolution.width, resolution.height);
    checkChoice('resolution', resolution, Object.keys(HEIGHTS));
    return this.withSize((HEIGHTS[resolution] * 16) / 9, HEIGHTS[resolution]);
  }

  /** The level to start at. */
  withQuality(initialQuality: QualityLevel): this {
    return this.withOptions({ initialQuality });
  }

  withBackend(backend: BackendChoice): this {
    return this.withOptions({ backend });
  }

  /** Any of the constructor's options. */
  withOptions(options: VectoriumOptions): this {
    Object.assign(this.#options, options);
    return this;
  }

  /** Shows the debug overlay. */
  enableDebugTools(): this {
    return this.withOptions({ debugMode: true });
  }

  build(): Vectorium {
    return new Vectorium(this.#options);
  }
}
