import { deflateSync } from 'node:zlib';
import type { Locator, Page } from '@playwright/test';
import { FIRST_SHOWN, SLIDERS } from '../../../demo/playground/hints.js';
import { EXAMPLES } from '../../../demo/site/examples.js';
import { PRESETS } from '../../../src/effects/options.js';
import { attributesByTag, expect, expectToDraw, manifestElements } from '../support/index.js';
import { answerOf, copyWith, test } from './site.js';

const inCanvas = (content: string): string => `<vectorium-canvas>${content}</vectorium-canvas>`;
const linkTo = (site: string, markup: string): string =>
  `${site}playground/#v1.${deflateSync(markup).toString('base64url')}`;
const editorOf = (page: Page): Locator => page.getByRole('textbox', { name: 'Markup' });
const spritesIn = (page: Page): Promise<number | undefined> =>
  page.evaluate(() => document.querySelector('vectorium-canvas')?.world?.count);

/** A link is unpacked in the background, while the page still shows what it had. */
async function follow(page: Page, site: string, markup: string): Promise<void> {
  await page.goto(linkTo(site, markup));
  await expect(editorOf(page)).toHaveValue(markup);
}

test.use({ viewport: { width: 820, height: 480 } });

test('the editor, the controls and the widget stay in step', async ({ page, site }) => {
  await page.goto(`${site}playground/`);
  await expect(editorOf(page)).toHaveValue(EXAMPLES.Galaxy);
  const canvas = await page.locator('vectorium-canvas').elementHandle();
  const markup = (attributes: string): string =>
    inCanvas(`<!-- mine -->\n<vectorium-emitter ${attributes}></vectorium-emitter>`);

  await editorOf(page).fill(markup("count=1k  pattern='grid' size=2..4"));
  await expect.poll(() => spritesIn(page)).toBe(1000);
  await expect(page.getByRole('combobox', { name: 'pattern' })).toHaveValue('grid');
  const count = page.getByRole('slider', { name: 'count' });
  await expect(count).toHaveAttribute('aria-valuetext', '1000');

  await count.press('Home');
  await page.getByRole('slider', { name: 'size' }).press('End');
  await page.getByRole('button', { name: 'Reset pattern' }).click();
  await page.getByLabel('color', { exact: true }).fill('#ff0000');
  await expect(editorOf(page)).toHaveValue(markup('count="10" size="32..64" color="#ff0000"'));
  await expect.poll(() => spritesIn(page)).toBe(10);
  const look = (): Promise<object> =>
    canvas!.evaluate((element) => {
      const { size, color } = (element as HTMLElementTagNameMap['vectorium-canvas']).world;
      return { same: element.isConnected, large: size[0] >= 32, color: [...color.subarray(0, 3)] };
    });
  await expect.poll(look).toEqual({ same: true, large: true, color: [255, 0, 0] });

  const text = await editorOf(page).inputValue();
  const script = `<script src="${site}dist/vectorium.global.js" defer></script>`;
  expect(await copyWith(page, '#copy-markup')).toBe(`${script}\n${text}`);
  const link = await copyWith(page, '#copy-link');
  await page.getByLabel('Example').selectOption('Wave');
  await page.goto('about:blank');
  await page.goto(link);
  await expect(editorOf(page)).toHaveValue(text);
  await expect.poll(() => spritesIn(page)).toBe(10);
});

test('every example draws, and starts unasked from a link once edited', async ({ page, site }) => {
  for (const markup of Object.values(EXAMPLES)) {
    await follow(page, site, `${markup}\n`);
    await expect(page.locator('#consent')).toBeHidden();
    await expectToDraw(page.locator('canvas'));
    await expect(page.locator('#notes')).toBeEmpty();
  }
});

test('copied markup can be pasted back, and copies as the same again', async ({ page, site }) => {
  const text = '<vectorium-text font="art/round.fnt">A</vectorium-text>';
  await follow(
    page,
    site,
    inCanvas(`<vectorium-sprite src=art/star.png></vectorium-sprite>${text}`),
  );
  const copied = await copyWith(page, '#copy-markup');
  expect(copied).toContain(`src=${site}art/star.png`);
  await follow(page, site, inCanvas(''));
  await editorOf(page).fill(copied);
  await expect(page.locator('vectorium-sprite')).toHaveAttribute('src', '../art/star.png');
  await expect(page.locator('vectorium-text')).toHaveAttribute('font', '../art/round.fnt');
  await expectToDraw(page.locator('canvas'));
  await expect(page.locator('#notes')).toBeEmpty();
  expect(await copyWith(page, '#copy-markup')).toBe(copied);
});

test('an error shows with its line until it is mended', async ({ page, site, problems }) => {
  await follow(page, site, inCanvas('\n<vectorium-emitter count="lots">'));
  const message = /^Line 2: <vectorium-emitter> count="lots" is ignored/;
  await expect(page.locator('#notes')).toHaveText(message);
  await page.getByRole('combobox', { name: 'shape' }).selectOption('star');
  await expect(page.locator('#notes')).toHaveText(message);
  await page.getByRole('button', { name: 'Reset count' }).click();
  await expect(page.locator('#notes')).toBeEmpty();
  expect(problems.splice(0)).toEqual([expect.stringContaining('count="lots"')]);
});

test.describe('with no help from the content security policy', () => {
  test.use({ bypassCSP: true });

  test('a link creates only our elements and attributes', async ({ page, site }) => {
    // The test's own server, but outside the site.
    const outside = new URL('/outside.png', site).href;
    const markup = `<script>document.title = 'ran'</script><img name="querySelectorAll" src="${outside}">
    <vectorium-canvas style="background: url(${outside})" onclick="document.title = 'ran'" paused>
      <form><input name="localName"><input name="getAttribute"></form>
      <iframe src="${outside}"></iframe><style>body { display: none }</style>stray
      <vectorium-sprite src="${outside}" id="editor"></vectorium-sprite>
      <vectorium-sprite src="art/../../outside.png"></vectorium-sprite>
      <vectorium-sprite src="art/star.png"></vectorium-sprite>
      <vectorium-text font="/outside.fnt">&lt;b&gt;<b>bold</b></vectorium-text>
      <vectorium-canvas></vectorium-canvas><vectorium-other></vectorium-other>
    </vectorium-canvas>`;
    await follow(page, site, markup);
    await page.locator('vectorium-canvas').click();
    expect(await page.locator('#stage').innerHTML()).toBe(
      '<vectorium-canvas paused="">' +
        '<vectorium-sprite></vectorium-sprite>'.repeat(2) +
        '<vectorium-sprite src="../art/star.png"></vectorium-sprite>' +
        '<vectorium-text>&lt;b&gt;</vectorium-text></vectorium-canvas>',
    );
    const notes = await page.locator('#notes li').allTextContents();
    expect(notes.map((note) => /Dropped (.*?):/.exec(note)?.[1]).join(' ')).toBe(
      '<script> <img> style onclick <form> <iframe> <style> src id src font <b> ' +
        '<vectorium-canvas> <vectorium-other> the text "stray"',
    );
    await expect(page).toHaveTitle('Vectorium playground');
    await expect(editorOf(page)).toHaveValue(markup);
  });
});

test('a heavy link waits for consent, through edits too', async ({ page, site }) => {
  const emitter = (attributes: string): string =>
    `<vectorium-emitter ${attributes}></vectorium-emitter>`;
  const large = 'many large sprites or letters';
  const cases = {
    '16,000,000 sprites': emitter('count="16M"'),
    '2,000,000 sprites': emitter('density="1M"'),
    '400,000 sprites': emitter('count="2e5"').repeat(2),
    [large]: emitter('count="50k" size="1..900"'),
    'a rate of 1,000,000,000': emitter('rate="1e9"'),
    'links among up to 9,000 sprites': `${emitter('count="9k"')}<vectorium-links>`,
    'collisions among up to 11,000 sprites': `${emitter('count="11k"')}<vectorium-collisions>`,
    'a magnification of 100': '<vectorium-camera zoom="100">',
    'a magnification of 90': '<vectorium-camera min-zoom="90">',
    'a zoom to fit up to 900 sprites': `${emitter('count="900"')}<vectorium-camera fit>`,
    'a magnification of 125': '<vectorium-group scale="5">'.repeat(3),
    'an amount of 32': '<vectorium-filter type="outline" amount="32">',
    'a size of 900,000': '<vectorium-text size="900k">',
    '4 <vectorium-filter> elements': '<vectorium-filter type="blur">'.repeat(4),
    '905,000 sprites': '<vectorium-emitter rate="1"><vectorium-emitter trigger="life" max="900k">',
    'lines from up to 50,000 sprites': emitter('count="50k" trail="1"'),
    'links among up to 8,000 sprites': emitter('count="8k" preset="network"'),
    'a prewarm of 1,000,000 seconds': emitter('rate="1" lifetime="1e6" prewarm'),
    '300,000 sprites': emitter('count="300k"'),
  };
  const enlarged = [
    `${emitter('count="9k"')}<vectorium-pointer mode="grow" strength="99">`,
    `${emitter('count="9k" stretch="1"')}<vectorium-force strength="1e5">`,
    emitter('count="9k" stretch="1" gravity="0 1e5"'),
    emitter('shape="glow" starlight radius="9k"'),
  ].map((content) => [large, content]);
  for (const [reason, content] of [...enlarged, ...Object.entries(cases)]) {
    await follow(page, site, inCanvas(content));
    await expect(page.locator('#weight')).toHaveText(reason);
    await expect(page.locator('vectorium-canvas')).toHaveCount(0);
  }
  await editorOf(page).press('Space');
  await expect(page.locator('vectorium-canvas')).toHaveCount(0);
  await page.getByRole('button', { name: 'Run it anyway' }).click();
  await expect.poll(() => spritesIn(page)).toBe(300_000);
});

test('a link cannot reach outside its preview', async ({ page, site }) => {
  const content = `<vectorium-emitter for="editor" image="/outside.png" font="/outside.fnt" rate="9">
    <vectorium-force></vectorium-force>`;
  await follow(page, site, `<vectorium-canvas cover>${content}`);
  await expect(page.locator('vectorium-force')).toHaveCount(1);
  expect(await page.locator('#stage').innerHTML()).not.toMatch(/cover|for=|outside/);
  const notes = await page.locator('#notes li').allTextContents();
  expect(notes.map((note) => /Dropped (.*?):/.exec(note)?.[1])).toEqual([
    'cover',
    'for',
    'image',
    'font',
  ]);
});

test('no attribute of any element can name an address', async ({ page, site, problems }) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(`${site}playground/`);
  const { 'vectorium-canvas': canvas, ...others } = Object.fromEntries(attributesByTag());
  for (const value of ['/outside.png', 'url(/outside.png)']) {
    const open = (tag: string, names: string[]): string =>
      `<${tag} ${names.map((name) => `${name}="${value}"`).join(' ')}>`;
    const markup = Object.entries(others).map(([tag, names]) => `${open(tag, names)}</${tag}>`);
    markup.unshift(open('vectorium-canvas', canvas));
    await editorOf(page).fill(markup.join(''));
    await expect(page.locator('vectorium-sprite')).toHaveAttribute('tint', value);
    await page.locator('vectorium-canvas').evaluate((canvas) => Reflect.get(canvas, 'ready'));
  }
  await page.waitForLoadState('networkidle');
  await page.goto('about:blank');
  expect(requests.filter((url) => url.split('#')[0].includes('outside'))).toEqual([]);
  // Most attributes refuse such a value, and say so.
  expect(problems.splice(0).length).toBeGreaterThan(100);
});

test('a preset expands into markup that makes the same sprites', async ({ page, site }) => {
  /** The sprites and the ink after a second, in a run of the editor's markup from its start. */
  const run = async (): Promise<number[]> => {
    await follow(page, site, `${await editorOf(page).inputValue()} `);
    await expect(page.locator('#consent'), await editorOf(page).inputValue()).toBeHidden();
    return page.locator('vectorium-canvas').evaluate(async (element) => {
      const canvas = element as HTMLElementTagNameMap['vectorium-canvas'];
      await canvas.ready;
      await canvas.snapshot();
      for (let i = 0; i < 20; i++) canvas.step(0.05);
      const { data } = await canvas.snapshot();
      return [canvas.world.count, data.reduce((sum, value) => sum + value, 0)];
    });
  };
  await page.goto(`${site}playground/`);
  for (const own of [
    ...PRESETS.map((name) => `preset=${name}`),
    'preset=fireworks src="art/star.png"',
  ]) {
    await editorOf(page).fill(
      `<vectorium-canvas paused motion=always><vectorium-emitter ${own} seed=3></vectorium-emitter>`,
    );
    const before = await run();
    await page.getByRole('button', { name: 'Expand preset' }).click();
    expect(await editorOf(page).inputValue()).not.toContain('preset');
    expect(await editorOf(page).inputValue()).toContain('seed=3');
    const after = await run();
    await expect(page.locator('#notes'), own).toBeEmpty();
    before.forEach((value, i) => expect(after[i] / value, own).toBeCloseTo(1, 1));
  }
});

test('a bad link or too much markup is refused, and nothing is lost', async ({ page, site }) => {
  const problem = page.locator('#link-problem');
  await page.goto(`${site}playground/#v2.abc`);
  await expect(problem).toContainText('version 2');
  await expect(editorOf(page)).toHaveValue(EXAMPLES.Galaxy);
  await follow(page, site, EXAMPLES.Network);
  await expect(problem).toBeEmpty();
  await page.goto(linkTo(site, EXAMPLES.Wave).slice(0, -9));
  await expect(problem).toContainText('broken');
  await expect(editorOf(page)).toHaveValue(EXAMPLES.Network);

  await editorOf(page).fill(inCanvas('x'.repeat(20_000)));
  await expect(page.locator('#notes')).toContainText('too much markup');
  expect(await answerOf(page, '#copy-link')).toBe('Not copied');
  await expect(problem).toContainText('cannot be shared');
  await expect.poll(() => spritesIn(page)).toBe(130);
});

test('the hints name real attributes', () => {
  const named = [
    ...Object.entries(FIRST_SHOWN).map(([tag, names]) => [tag, names.split(' ')] as const),
    ...Object.entries(SLIDERS).map(([tag, sliders]) => [tag, Object.keys(sliders)] as const),
  ];
  const real = attributesByTag();
  for (const [tag, names] of named)
    expect(real.get(tag), tag).toEqual(expect.arrayContaining(names));
});

test('every element can be added, and has a control for every attribute', async ({
  page,
  site,
}) => {
  await follow(page, site, '<vectorium-canvas paused></vectorium-canvas>');
  for (const { tagName, attributes } of manifestElements()) {
    const name = tagName!.replace('vectorium-', '');
    if (name !== 'canvas') await page.getByLabel('Add an element').selectOption(name);
    const group = page.getByRole('group', { name, exact: true });
    const controls = await group.evaluate((first) => {
      const { parentElement: panel } = first;
      const index = [...panel!.children].indexOf(first);
      const find = (): HTMLSelectElement | null =>
        panel!.children[index].querySelector('[aria-label="More attributes"]');
      for (let menu = find(); menu; menu = find()) {
        menu.selectedIndex = 1;
        menu.dispatchEvent(new Event('change'));
      }
      const inputs = panel!.children[index].querySelectorAll(
        '.field :is(input, select):first-child',
      );
      return [...inputs].map((input) => {
        const keywords = [...input.querySelectorAll('option')].map(({ value }) => value);
        return [input.ariaLabel, keywords.filter(Boolean)];
      });
    });
    const wanted = attributes!
      .filter((attribute) => !['cover', 'for'].includes(attribute.name))
      .map((attribute) => [attribute.name, attribute.type!.text.match(/(?<=')[\w-]+(?=')/g) ?? []]);
    expect(Object.fromEntries(controls), name).toEqual(Object.fromEntries(wanted));
  }
  await expectToDraw(page.locator('canvas'));
  await expect(page.locator('#notes')).toBeEmpty();
});

test('a further attribute is set from its control, which stays when it is reset', async ({
  page,
  site,
}) => {
  const markup = (attributes: string): string =>
    inCanvas(`<vectorium-emitter count="5"${attributes}></vectorium-emitter>`);
  await follow(page, site, markup(''));
  await page.getByLabel('More attributes').first().selectOption('x');
  const box = page.getByRole('textbox', { name: 'x', exact: true });
  await expect(box).toBeFocused();
  await box.fill('25%');
  await box.press('Enter');
  await expect(editorOf(page)).toHaveValue(markup(' x="25%"'));
  await page.getByRole('button', { name: 'Reset x' }).click();
  await expect(editorOf(page)).toHaveValue(markup(''));
  await expect(box).toHaveValue('');
  await editorOf(page).fill(markup(' shape="star, circle" src="art/star.png"'));
  await expect(page.getByRole('combobox', { name: 'shape' })).toHaveValue('star, circle');
  await expect(page.getByRole('textbox', { name: 'src' })).toHaveValue('art/star.png');
});
