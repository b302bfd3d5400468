// Works out from a font's pages how they hold their glyphs, and brings them to one form.
import { SCRAMBLED } from '../support/readback.js';
import { fail } from './asset-error.js';
import { findDistanceRange, standOnBaseline, surveyGlyphs, type Survey } from './font-survey.js';
import type { LoadJob } from './fetch-file.js';
import type { BitmapFontData } from './formats/font-data.js';
import { readPage, rewritePage, type Page } from './load-pages.js';
import { ALPHA, BLUE, GREEN, isPartial, NOISE, PIXEL, RED } from './texels.js';

type Field = BitmapFontData['distanceField'];

/** Below this, the slope of a grey page may be no more than a smoothed edge. */
const MIN_GREY_RANGE = 2.5;

/**
 * Edits the pages and the font's metrics as they need, and returns the distance field that they
 * hold. `range` is what the user or the file states.
 */
export async function preparePages(
  font: BitmapFontData,
  pages: Page[],
  range: number | undefined,
  job: LoadJob,
): Promise<Field> {
  const declared = font.distanceField;
  const pixels: ImageData[] = [];
  for (const page of pages) {
    const read = await readPage(page);
    if (!read) return assumeField(declared, range, page);
    pixels.push(read);
  }
  const survey = range === 0 ? undefined : surveyGlyphs(font, pixels);
  const multi = declared ? declared.type === 'msdf' : isMultiChannel(survey, range);
  if (multi) range ??= survey!.range;
  if (multi && !declared) standOnBaseline(font, survey!);

  // A field stored inside out, or with its edge off the middle, is put right.
  const inverted = !!range && !!survey?.inverted;
  const shift = range && declared?.middle ? (255 * declared.middle) / declared.range : 0;
  for (const [i, image] of pixels.entries()) {
    if (inverted || shift) remap(image, inverted, shift);
    if (multi) makeOpaque(image);
    if (multi || moveToAlpha(image, !!range) || inverted || shift)
      await rewritePage(pages[i], image, job);
  }
  // Some tools, such as Hiero, write a distance field without saying so.
  range ??= pixels[0] && findDistanceRange(pixels[0]);
  return range ? { type: multi ? 'msdf' : 'sdf', range } : undefined;
}

/** Whether a font that does not say so is to be drawn by the median of its colours. */
function isMultiChannel(survey: Survey | undefined, range: number | undefined): boolean {
  if (!survey) return false;
  if (!survey.colored) return (survey.range ?? 0) > MIN_GREY_RANGE && survey.opaque;
  if (range ?? survey.range) return true;
  if (!survey.rainbow) return false;
  fail(
    'It looks like an MSDF font, but its range cannot be told. Add the record ' +
      '"distanceField fieldType=msdf distanceRange=4" with the range that it was made with, ' +
      'or load it with that distanceRange; 0 draws it as it is',
  );
}

/** With no pixels to look at, the file is taken at its word. */
function assumeField(declared: Field, range: number | undefined, { file }: Page): Field {
  const advice = `Save the font's page as a PNG that is not interlaced, since ${SCRAMBLED}`;
  if (range && declared?.type !== 'msdf') fail(advice);
  if (!range) console.warn(`${file.url.slice(0, 200)} is drawn as it is. ${advice}`);
  return range ? { type: 'msdf', range } : undefined;
}

function remap({ data }: ImageData, inverted: boolean, shift: number): void {
  for (let i = 0; i < data.length; i++) {
    if (i % PIXEL !== ALPHA) data[i] = (inverted ? 255 - data[i] : data[i]) + shift;
  }
}

/**
 * Moves coverage or distance into the alpha of a white page, if it is in the colour instead: that
 * is, if the page is opaque and grey, or holds distances and has no partial alpha.
 */
function moveToAlpha({ data }: ImageData, distances: boolean): boolean {
  for (let i = 0; i < data.length; i += PIXEL) {
    const red = data[i + RED];
    const grey = Math.abs(red - data[i + GREEN]) + Math.abs(red - data[i + BLUE]) <= NOISE;
    const alpha = data[i + ALPHA];
    const inColor = distances ? !isPartial(alpha, NOISE) : alpha >= 255 - NOISE && grey;
    if (!inColor) return false;
  }
  for (let i = 0; i < data.length; i += PIXEL) {
    data[i + ALPHA] = Math.min(data[i + ALPHA], data[i + RED]);
    data[i + RED] = data[i + GREEN] = data[i + BLUE] = 255;
  }
  return true;
}

/** Textures are premultiplied, which would scale three distances by any alpha beside them. */
function makeOpaque({ data }: ImageData): void {
  for (let i = ALPHA; i < data.length; i += PIXEL) data[i] = 255;
}
