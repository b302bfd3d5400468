// How long a page waits for dist/vectorium.js: a round trip costs more than bytes do.
import { LIMITED_PAGES, measureLoading } from '../../../scripts/page-size.mjs';
import { dist, expect, expectToDraw, test } from '../support/index.js';

for (const { name, widget, ...limit } of LIMITED_PAGES) {
  test(`${name} is ready after ${limit.rounds} rounds and ${limit.bytes / 1000} kB`, async ({
    page,
  }) => {
    const { rounds, bytes, backend } = await measureLoading(page, dist, widget('backend="webgl2"'));
    expect(backend).toBe('webgl2');
    expect(rounds, JSON.stringify(rounds)).toHaveLength(limit.rounds);
    expect(bytes).toBeLessThanOrEqual(limit.bytes);
    await expectToDraw(page.locator('vectorium-canvas'));
  });
}

const PATTERN = '<vectorium-emitter pattern="grid" count="100" size="8"></vectorium-emitter>';
const CONTENT = {
  'a sprite from an atlas in a group': `<vectorium-group x="50" y="50">
    <vectorium-sprite src="art/critters.json"></vectorium-sprite></vectorium-group>`,
  'bitmap text': '<vectorium-text font="art/round.fnt" size="40">Hello</vectorium-text>',
  'a filter with an image, over scenes': `<vectorium-scene>${PATTERN}</vectorium-scene>
    <vectorium-filter type="displacement" src="art/star.png"></vectorium-filter>`,
  'camera controls': `${PATTERN}<vectorium-camera controls></vectorium-camera>`,
  'a force': `${PATTERN}<vectorium-force></vectorium-force>`,
  'bursts at a click': `${PATTERN}<vectorium-emitter trigger="click"></vectorium-emitter>`,
  'an emitter of images':
    '<vectorium-emitter pattern="grid" count="9" src="art/star.png"></vectorium-emitter>',
  'a force in a nest of emitters': `<vectorium-emitter count="60" lifetime="9" size="8" prewarm rate="20" trail="0.2">
    <vectorium-force type="noise"></vectorium-force>
    <vectorium-emitter trigger="death" count="9" src="art/star.png"></vectorium-emitter></vectorium-emitter>`,
  'a network that reaches for the pointer': `<vectorium-emitter preset="network"></vectorium-emitter>
    <vectorium-pointer mode="grab"></vectorium-pointer>`,
  'a word and a picture of sprites': `<vectorium-emitter pattern="text" text="Hi" morph="1"></vectorium-emitter>
    <vectorium-emitter pattern="image" image="art/logo.svg"></vectorium-emitter>`,
  'several scenes': `
    <vectorium-scene name="first"><vectorium-emitter preset="snow"></vectorium-emitter></vectorium-scene>
    <vectorium-scene name="second">${PATTERN}</vectorium-scene>
    <vectorium-scene overlay><vectorium-text font="art/pixel.fnt">Score</vectorium-text></vectorium-scene>`,
};

const PAGES = [
  ...Object.entries(CONTENT).map(([name, content]) => ({
    name,
    content,
    attributes: 'backend="webgl2"',
  })),
  { name: 'keys', content: PATTERN, attributes: 'backend="webgl2" interactive' },
  { name: 'the debug overlay', content: PATTERN, attributes: 'backend="webgl2" stats' },
  {
    name: 'a cover that follows scrolling',
    content: `${CONTENT['an emitter of images']}<vectorium-camera scroll="0.5"></vectorium-camera>`,
    attributes: 'backend="webgl2" cover="under"',
  },
  {
    name: 'all of it at once, in software',
    content: `${Object.values(CONTENT).join('')}<vectorium-links></vectorium-links>`,
    attributes: 'backend="software" stats sleep',
  },
];

for (const { name, content, attributes } of PAGES) {
  test(`a page with ${name} is ready after 3 rounds`, async ({ page }) => {
    const widget = `<vectorium-canvas background="black" ${attributes}>${content}</vectorium-canvas>`;
    const { rounds } = await measureLoading(page, dist, widget);
    expect(rounds, JSON.stringify(rounds)).toHaveLength(3);
    await expectToDraw(page.locator('vectorium-canvas'));
  });
}
