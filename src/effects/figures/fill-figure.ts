import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import { RGB_BITS } from '../packed-color.js';
import type { PatternOptions } from '../patterns/definition.js';
import type { Layout } from '../patterns/pattern.js';
import type { EmitterRegion } from '../region.js';
import type { Figure } from './figure.js';

/** The share of the world that a figure may span. */
const FILL = 0.88;
/** The colours of a palette run into one another over this share of the width. */
const TONE_BLUR = 0.25;

/** The room for a figure: that of its `radius`, or else as much as keeps it in the world. */
export function roomOf(
  region: EmitterRegion,
  options: PatternOptions,
): { width: number; height: number } {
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
  region: EmitterRegion,
  options: PatternOptions,
  look: Look,
): Layout {
  const { pixels, colors, rowLength, left, top, width, height } = figure;
  const room = roomOf(region, options);
  const scale = Math.min(room.width / width, room.height / height);
  const area = pixels.length * scale * scale;
  const pixelsEach = pixels.length / region.count;
  // Each sprite has a stretch of the curve, and lies anywhere on it. In the middles they would fall
  // in with the curve's squares, and show as patches of grid.
  const pixelAt = (place: Int32Array, along: Float32Array, i: number): number =>
    pixels[Math.floor((place[i] + along[i]) * pixelsEach)];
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
      const along = drafts.random(Stream.D);
      const tint = drafts.random(Stream.color);
      for (let i = 0; i < count; i++) {
        const pixel = pixelAt(place, along, i);
        const across = (pixel % rowLength) - left + inPixelX[i];
        const down = Math.floor(pixel / rowLength) - top + inPixelY[i];
        x[i] = (across - width / 2) * scale;
        y[i] = (down - height / 2) * scale;
        heading[i] = bearing[i] * TAU;
        tone[i] = across / width + (tint[i] - 0.5) * TONE_BLUR;
      }
    },
    recolor({ count, place, color, random }) {
      if (!look.ownColors) return;
      const along = random(Stream.D);
      for (let i = 0; i < count; i++) {
        color[i] = (color[i] & ~RGB_BITS) | (colors[pixelAt(place, along, i)] & RGB_BITS);
      }
    },
  };
}
