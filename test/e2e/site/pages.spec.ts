import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inflateSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { checkout, expect, expectToDraw } from '../support/index.js';
import { copyWith, test } from './site.js';

const source = join(checkout, 'demo');
const pages = readdirSync(source, { recursive: true, encoding: 'utf8' })
  .filter((file) => basename(file) === 'index.html')
  .map(dirname);
const demos = pages.filter((name) => name !== '.' && name !== 'playground');

const overflowOf = (page: Page): Promise<number> =>
  page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

test.use({ viewport: { width: 360, height: 640 } });

test('every page draws, and fits a phone', async ({ page, site }) => {
  for (const name of pages) {
    await test.step(name, async () => {
      await page.goto(`${site}${name}/`);
      await page.evaluate(() =>
        Promise.all([...document.querySelectorAll('vectorium-canvas')].map(({ ready }) => ready)),
      );
      // Or HTML that lies over a blank canvas would pass for a picture.
      await page.addStyleTag({
        content: `body * { visibility: hidden } canvas, ::part(canvas) { visibility: visible }
          canvas, vectorium-canvas { background: none !important }`,
      });
      await expectToDraw(page.locator('canvas').first());
      expect(await overflowOf(page), 'sideways scroll').toBe(0);
    });
  }
});

test('the first page leads to the benchmark', async ({ page, site }) => {
  await page.goto(site);
  await page.getByRole('link', { name: 'run the benchmark' }).click();
  await expect(page.locator('#suite option')).not.toHaveCount(0);
  await expect(page.locator('#machine')).not.toBeEmpty();
  expect(await overflowOf(page)).toBe(0);
  await page.getByRole('link', { name: 'Vectorium' }).click();
  await expect(page).toHaveURL(site);
});

test('the hero is the markup that it shows, copies and opens', async ({ page, site }) => {
  await page.goto(site);
  await page.getByRole('button', { name: 'Wave' }).press('Enter');
  await expect(page.locator('#sky vectorium-emitter')).toHaveAttribute('pattern', 'wave');
  const [script, ...lines] = (await copyWith(page, '#copy-hero')).split('\n');
  expect(script).toContain(`${site}dist/vectorium.global.js`);
  const tight = (html: string): string => html.replace(/\s+/g, ' ');
  expect(tight(await page.locator('#sky').innerHTML())).toBe(tight(lines.join('\n')));

  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect(page.locator('vectorium-canvas')).toHaveJSProperty('paused', true);
  // The link is packed in the background.
  const edit = page.getByRole('link', { name: 'Edit in the playground' });
  await expect(async () => {
    const [, payload] = (await edit.getAttribute('href'))!.split('#v1.');
    expect(inflateSync(Buffer.from(payload, 'base64url')).toString()).toBe(lines.join('\n'));
  }).toPass({ timeout: 30_000 });
  await edit.click();
  await expect(page.locator('#editor')).toHaveValue(lines.join('\n'));
});

test('a copied snippet works as it stands, in a file', async ({ page, site }, info) => {
  for (const [path, button] of [
    ['', '#copy-hero'],
    ['effects/', '#snow-effect button'],
  ]) {
    await page.goto(site + path);
    const snippet = await copyWith(page, button);
    const file = info.outputPath('pasted.html');
    writeFileSync(file, `<!doctype html>${snippet}`);
    await page.goto(pathToFileURL(file).href);
    await expectToDraw(page.locator('canvas'));
  }
});

test('the site serves the module bundle and its chunks', async ({ page, site }) => {
  expect(await (await fetch(`${site}dist/vectorium.licenses.txt`)).text()).toContain('Lit');
  // A page that has no elements of its own.
  await page.goto(`${site}game/`);
  const names = await page.evaluate(async (url) => {
    const bundle = (await import(url)) as { loadEngine(): Promise<object> };
    return Object.keys(await bundle.loadEngine());
  }, `${site}dist/vectorium.js`);
  expect(names).toContain('Collisions');
});

test('the first page has the figures of the README, and throws confetti', async ({
  page,
  site,
}) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await page.goto(site);
  const readme = readFileSync(join(checkout, 'README.md'), 'utf8');
  const figures = await page.locator('.numbers b').allTextContents();
  expect(figures.length).toBeGreaterThan(2);
  for (const figure of figures) expect(readme).toContain(`**${figure}**`);
  await page.getByRole('button', { name: 'Confetti' }).click();
  await expect(page.locator('vectorium-canvas[cover]')).toBeAttached();
});

test('the gallery has every demo, with all its files', async ({ page, site }) => {
  await page.goto(site);
  await expect(page.locator('.card')).toHaveCount(demos.length);
  for (const name of demos) {
    const link = page.locator(`.card:has(h3 a[href="${name}/"]) .source-link`);
    await link.press('Enter');
    // Until the dialog opens, it holds the last demo's tabs, which may be as many.
    await expect(page.locator('#source')).toBeVisible();
    const files = readdirSync(join(source, name)).concat('../site/demo.css');
    const tabs = page.locator('#source-files button');
    await expect(tabs).toHaveCount(files.length);
    const shown = await tabs.evaluateAll((buttons: HTMLElement[]) =>
      buttons.map((button) => {
        button.click();
        return [button.textContent, document.querySelector('#source-code')!.textContent];
      }),
    );
    const expected = files.map((file) => [file, readFileSync(join(source, name, file), 'utf8')]);
    expect(Object.fromEntries(shown)).toEqual(Object.fromEntries(expected));
    await page.keyboard.press('Escape');
    await expect(page).toHaveURL(`${site}#demos`);
    await expect(link).toBeFocused();
  }
});

test('a demo links to its source, which copies without the Clipboard API too', async ({
  page,
  site,
}) => {
  const read = (file: string): string => readFileSync(join(source, 'hero', file), 'utf8');
  await page.goto(`${site}hero/`);
  await page.getByRole('link', { name: 'Source' }).click();
  await expect(page.getByRole('button', { name: 'index.html' })).toBeVisible();
  expect(await copyWith(page, '#copy-source')).toBe(read('index.html'));

  await page.reload();
  await page.evaluate(() => Object.assign(navigator.clipboard, { writeText: undefined }));
  await page.getByRole('button', { name: 'main.ts' }).click();
  expect(await copyWith(page, '#copy-source')).toBe(read('main.ts'));
});
