import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import { RGB_BITS } from '../packed-color.js';
import type { PatternOptions } from '../patterns/definition.js';
import type { Layout } from '../patterns/pattern.js';
import type { Region } from '../region.js';
import type { Figure } from './figure.js';

/** The share of the world that a figure may span. */
const FILL = 0.88;

/** The room for a figure: that of its `radius`, or else as much as keeps it in the world. */
export function roomOf(region: Region, options: PatternOptions): { width: number; height: number } {
  if (options.radius !== undefined) return region;
  const { centerX, centerY, worldWidth, worldHeight } = region;
  const across = Math.min(centerX, worldWidth - centerX);
  const down = Math.min(centerY, worldHeight - centerY);
  return {
    width: FILL * (across > 0 ? across * 2 : worldWidth),
    height: FILL * (down > 0 ? down * 2 : worldHeight),
  };
}

interface Look {
  /** The size of a sprite, as a multiple of the distance between neighbours. */
  cover: number;
  /** Whether each sprite takes the colour of the picture where it lies. */
  ownColors: boolean;
}

/** Spreads sprites evenly over a figure, which is as large as its room allows. */
export function fillFigure(
  figure: Figure,
  region: Region,
  options: PatternOptions,
  look: Look,
): Layout {
  const { pixels, colors, rowLength, left, top, width, height } = figure;
  const room = roomOf(region, options);
  const scale = Math.min(room.width / width, room.height / height);
  const area = pixels.length * scale * scale;
  const pixelsEach = pixels.length / region.count;
  const pixelAt = (place: number): number => pixels[Math.floor((place + 0.5) * pixelsEach)];
  return {
    area,
    uniform: true,
    size: Math.max(1, look.cover * Math.sqrt(area / region.count)),
    arrangement: pixels.length,
    motion: { kind: 'still' },
    place(drafts) {
      const { count, place, x, y, heading, tone } = drafts;
      const inPixelX = drafts.random(Stream.A);
      const inPixelY = drafts.random(Stream.B);
      const bearing = drafts.random(Stream.C);
      const tint = drafts.random(Stream.color);
      for (let i = 0; i < count; i++) {
        const pixel = pixelAt(place[i]);
        const across = (pixel % rowLength) - left + inPixelX[i];
        const down = Math.floor(pixel / rowLength) - top + inPixelY[i];
        x[i] = (across - width / 2) * scale;
        y[i] = (down - height / 2) * scale;
        heading[i] = bearing[i] * TAU;
        tone[i] = across / width + (tint[i] - 0.5) * 0.25;
      }
    },
    recolor({ count, place, color }) {
      if (!look.ownColors) return;
      for (let i = 0; i < count; i++) {
        color[i] = (color[i] & ~RGB_BITS) | (colors[pixelAt(place[i])] & RGB_BITS);
      }
    },
  };
}
