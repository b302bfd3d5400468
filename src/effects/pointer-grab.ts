import { ALPHA } from '../render/batch.js';
import type { Renderer } from '../render/renderer.js';
import type { World } from '../world/world.js';
import { Line, LinkStyle } from './lines.js';
import type { Reach } from './pointer-reach.js';

/** In a crowd, about this many sprites get a line. */
const MOST_LINES = 80;
/** Its multiples' fractions spread evenly, which gives each slot a lasting rank from 0 to 1. */
const GOLDEN_RATIO = 0.6180339887498949;
/** Lines hold their full strength for the first part of the reach, to stand out from links. */
const BRIGHTNESS = 1.5;

/** Draws lines from the pointer to the sprites in its reach, which fade as they lengthen. */
export class Grab {
  readonly #line = new Line();
  readonly #ownStyle = new LinkStyle();

  draw(renderer: Renderer, world: World, reach: Reach, style = this.#ownStyle): void {
    const { x, y, color } = world.columns;
    const { radius } = reach;
    const { slots, count } = reach.found;
    const { batch } = renderer;
    const line = this.#line;
    line.fromX = reach.x;
    line.fromY = reach.y;
    line.width = style.width || this.#ownStyle.width;
    line.sizedByScreen = world.sizeUnit === 'screen';
    batch.setBlend('normal');
    for (let n = 0, lines = 0; n < count && lines < 2 * MOST_LINES; n++) {
      const i = slots[n];
      if (count > MOST_LINES && (i * GOLDEN_RATIO) % 1 > MOST_LINES / count) continue;
      lines++;
      line.toX = x[i];
      line.toY = y[i];
      const dx = x[i] - reach.x;
      const dy = y[i] - reach.y;
      const nearness = 1 - Math.sqrt(dx * dx + dy * dy) / radius;
      line.opacity = Math.min(1, nearness * BRIGHTNESS * reach.strength) * reach.presence;
      batch.color[0] = color[i];
      if (style.hasColor) {
        line.opacity *= batch.rgba[ALPHA] / 255;
        batch.color[0] = style.color[0];
      }
      line.draw(renderer);
    }
  }
}
