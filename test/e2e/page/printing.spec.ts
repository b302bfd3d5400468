import { inflateSync } from 'node:zlib';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { expect, test } from '../support/index.js';

/** How many pixels of a PDF's images have a colour. Chromium deflates them as RGB. */
function countPixels(pdf: Buffer, color: string): number {
  const images = pdf
    .toString('latin1')
    .matchAll(/\/Subtype \/Image[^]*?stream\n([^]*?)\nendstream/g);
  let count = 0;
  for (const [, data] of images) {
    const pixels = inflateSync(Buffer.from(data, 'latin1')).toString('hex').match(/.{6}/g)!;
    count += pixels.filter((pixel) => pixel === color).length;
  }
  return count;
}

const SQUARES = 'pattern="grid" count="4" shape="square" size="20"';
const STREAM = 'rate="50" lifetime="2" shape="square" size="20" end-alpha="1"';

for (const backend of ['webgl2', 'software']) {
  test(`${backend} prints widgets on screen, off screen and only in print`, async ({
    page,
    open,
  }) => {
    const widget = (color: string, emitter: string, attributes = ''): string => `
      <vectorium-canvas backend="${backend}" width="200" height="100" background="black" ${attributes}>
        <vectorium-emitter ${emitter} color="#${color}"></vectorium-emitter>
      </vectorium-canvas>`;
    await open(`<script type="module" src="dist/vectorium.js"></script>
      <style>@media screen { .print-only { display: none } }</style>
      ${widget('ff0000', SQUARES)}<div style="height: 2000px"></div>
      ${widget('00ff00', SQUARES)}${widget('0000ff', STREAM)}
      ${widget('ffff00', SQUARES, 'class="print-only"')}`);
    await page
      .locator('vectorium-canvas')
      .evaluateAll((all: VectoriumCanvas[]) => Promise.all(all.map(({ ready }) => ready)));
    const pdf = await page.pdf();
    for (const color of ['ff0000', '00ff00', '0000ff', 'ffff00']) {
      expect.soft(countPixels(pdf, color), color).toBeGreaterThan(300);
    }
  });
}
