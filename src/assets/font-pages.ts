// Works out from a font's pages how they hold their glyphs, and brings them to one form.

// The bytes of a pixel.
const RED = 0;
const GREEN = 1;
const BLUE = 2;
const ALPHA = 3;
const PIXEL = 4;

/** Slopes are counted in classes, each a tenth of a natural logarithm wide. */
const CLASSES_PER_LOG = 10;
const SLOPE_CLASSES = 64;
/** In a distance field, more than this share of the edges have one slope. */
const EVEN_SHARE = 0.45;
// A smoothed edge is even too, but spans only a texel or two.
const MIN_RANGE = 4;
const MAX_RANGE = 64;

const isPartial = (alpha: number): boolean => alpha > 0 && alpha < 255;

/**
 * Moves coverage or distance into the alpha of a white page, if it is in the colour instead: that
 * is, if the page is opaque and grey, or holds distances and has no partial alpha.
 */
export function moveToAlpha({ data }: ImageData, distances: boolean): void {
  for (let i = 0; i < data.length; i += PIXEL) {
    const grey = data[i + RED] === data[i + GREEN] && data[i + RED] === data[i + BLUE];
    const inColor = distances ? !isPartial(data[i + ALPHA]) : data[i + ALPHA] === 255 && grey;
    if (!inColor) return;
  }
  for (let i = 0; i < data.length; i += PIXEL) {
    data[i + ALPHA] &= data[i + RED];
    data[i + RED] = data[i + GREEN] = data[i + BLUE] = 255;
  }
}

/**
 * The range of a distance field that a page holds in its alpha, or 0 if it holds none. Distance
 * rises at one rate nearly everywhere, which the edges of plain or blurred glyphs do not.
 */
export function findDistanceRange({ data, width }: ImageData): number {
  const counts = new Uint32Array(SLOPE_CLASSES);
  const row = width * PIXEL;
  let total = 0;
  for (let i = row; i < data.length - row; i += PIXEL) {
    const alphaAt = i + ALPHA;
    const across = Math.abs(data[alphaAt + PIXEL] - data[alphaAt - PIXEL]);
    const down = Math.abs(data[alphaAt + row] - data[alphaAt - row]);
    // Slopes that run down are left out, since glyphs may be painted with a fade.
    if (!isPartial(data[alphaAt]) || down > across) continue;
    const white = Math.min(data[i + RED], data[i + GREEN], data[i + BLUE]) >= 128;
    if (white) counts[Math.round(Math.log(Math.hypot(across, down) / 2) * CLASSES_PER_LOG)]++;
    total++;
  }
  const peak = counts.indexOf(Math.max(...counts));
  const range = 255 / Math.exp(peak / CLASSES_PER_LOG);
  const even = (counts[peak - 1] + counts[peak] + counts[peak + 1]) / total;
  return even > EVEN_SHARE && range > MIN_RANGE && range < MAX_RANGE ? range : 0;
}

/** Textures are premultiplied, which would scale three distances by any alpha beside them. */
export function makeOpaque({ data }: ImageData): void {
  for (let i = ALPHA; i < data.length; i += PIXEL) data[i] = 255;
}
