import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, expect, expectToDraw, test } from '../support/index.js';

const art = (name: string): Buffer => readFileSync(join(checkout, 'demo/public/art', name));
const page = (content: string): string =>
  `<script type="module" src="/dist/vectorium.js"></script><vectorium-canvas width="200" height="100" background="#000">${content}</vectorium-canvas>`;

const BOX = { left: 0, top: 0, right: 32, bottom: 32 };
const files = {
  // As in many packs, the image that it names is not there.
  '/pack.xml':
    '<TextureAtlas imagePath="sheet.png"><SubTexture name="a" x="0" y="0" width="32" height="32"/></TextureAtlas>',
  '/pack.png': art('star.png'),
  '/font.json': JSON.stringify({
    atlas: { type: 'softmask', size: 1, yOrigin: 'top' },
    glyphs: [{ unicode: 65, advance: 32, planeBounds: BOX, atlasBounds: BOX }],
  }),
  '/font.png': art('star.png'),
};

const CASES: [name: string, markup: string, chunks: string[]][] = [
  ['a JSON atlas', '<vectorium-sprite src="art/critters.json" x="50" y="50">', []],
  ['a Sparrow atlas', '<vectorium-sprite src="pack.xml" x="50" y="50">', ['parsers']],
  ["msdf-atlas-gen's font", '<vectorium-text font="font.json" text="AA" size="2">', ['parsers']],
];

for (const [name, markup, chunks] of CASES) {
  test(`${name} draws, and fetches only the readers that it needs`, async ({
    page: tab,
    open,
    problems,
  }) => {
    const fetched: string[] = [];
    tab.on('request', (request) => {
      fetched.push(...(/(?<=vectorium-)(?:parsers|animation|gif)/.exec(request.url()) ?? []));
    });
    await open(page(markup), { files });
    await expectToDraw(tab.locator('vectorium-canvas'));
    expect(fetched).toEqual(chunks);
    expect(problems.splice(0).filter((problem) => !problem.includes('404'))).toEqual([]);
  });
}
