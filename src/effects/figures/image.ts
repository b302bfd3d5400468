import type { Assets } from '../../assets/assets.js';
import type { Frame } from '../../world/texture.js';
import type { PatternDefinition } from '../patterns/pattern.js';
import { FIGURE_SIDE, traceFigure, type Figure } from './figure.js';
import { fillFigure } from './fill-figure.js';

const SVG_ADDRESS = /^data:image\/svg|\.svg([?#]|$)/i;
/** Sprites overlap, so that the picture's colours close up. */
const COVER = 1.3;

function traceFrame({ texture, u0, v0, u1, v1 }: Frame): Figure {
  const { source } = texture;
  if (!source) throw new TypeError('pattern="image" needs an image that has not been destroyed');
  const width = (u1 - u0) * texture.width;
  const height = (v1 - v0) * texture.height;
  const paint = (context: OffscreenCanvasRenderingContext2D): void => {
    context.imageSmoothingQuality = 'high';
    context.imageSmoothingEnabled = !texture.pixelated;
    context.drawImage(source, -u0 * texture.width, -v0 * texture.height);
  };
  return traceFigure(
    { width, height },
    paint,
    'pattern="image" needs an image with something opaque',
  );
}

/** The opaque part of a picture, in its own colours unless the emitter states some. */
export function imagePattern(frame: Frame): PatternDefinition {
  const figure = traceFrame(frame);
  return (region, options) =>
    fillFigure(figure, region, options, { cover: COVER, ownColors: true });
}

/** The same for an address. The picture is given back as soon as it has been traced. */
export async function loadImagePattern(assets: Assets, url: string): Promise<PatternDefinition> {
  const frames = [await assets.loadImage(url)];
  try {
    // An icon states a small size, but has all the detail that is asked of it.
    const scale = FIGURE_SIDE / frames[0].size;
    if (scale > 1 && SVG_ADDRESS.test(url)) frames.push(await assets.loadImage(url, { scale }));
    return imagePattern(frames.at(-1)!);
  } finally {
    for (const frame of frames) assets.releaseImage(frame);
  }
}
