import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, expect, expectToDraw } from '../support/index.js';
import { copyWith, test } from './site.js';

const names = readdirSync(join(checkout, 'docs'))
  .filter((file) => file.endsWith('.md'))
  .map((file) => file.replace(/md$/, 'html'));

test('every page is there, and each of its links and pictures leads somewhere', async ({
  page,
  site,
}) => {
  await page.goto(`${site}manual/`);
  const listed = await page
    .locator('.topics a')
    .evaluateAll((links) => links.map((link) => link.getAttribute('href')));
  expect(new Set(listed)).toEqual(new Set(names));

  const dead = await page.evaluate(async (files) => {
    const fetched = new Map<string, Promise<Document | undefined>>();
    const read = ({ pathname }: URL): Promise<Document | undefined> => {
      if (!fetched.has(pathname)) {
        const parse = async (response: Response): Promise<Document | undefined> =>
          response.ok
            ? new DOMParser().parseFromString(await response.text(), 'text/html')
            : undefined;
        fetched.set(pathname, fetch(pathname).then(parse));
      }
      return fetched.get(pathname)!;
    };
    const faults = new Set<string>();
    for (const file of files) {
      const here = new URL(file, location.href);
      for (const link of (await read(here))!.querySelectorAll('a[href], img')) {
        const url = new URL(link.getAttribute('href') ?? link.getAttribute('src')!, here);
        if (url.origin !== location.origin) continue;
        const target = await read(url);
        const anchor = url.pathname.includes('/manual/') && decodeURIComponent(url.hash.slice(1));
        if (!target || (anchor && !target.getElementById(anchor))) faults.add(url.href);
      }
    }
    return [...faults];
  }, names);
  expect(dead).toEqual([]);
});

test('the search works by keyboard, and goes on without a network', async ({
  page,
  site,
  context,
}) => {
  await page.goto(`${site}manual/install.html`);
  await page.keyboard.press('/');
  await page.keyboard.type('confetti');
  await expect(page.locator('#found a').first()).toBeVisible();

  await context.setOffline(true);
  await page.locator('#query').fill('<b>nosuchword');
  await expect(page.getByRole('status')).toHaveText('Nothing found');
  await page.locator('#query').fill('restitut');
  const hit = page.locator('#found a').first();
  await expect(hit).toContainText('restitution');
  await context.setOffline(false);

  const address = await hit.evaluate((link: HTMLAnchorElement) => link.href);
  await page.keyboard.press('ArrowDown');
  await expect(hit).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(address);
});

test('the search finds an attribute, for one who types faster than it loads', async ({
  page,
  site,
}) => {
  await page.goto(`${site}manual/install.html`);
  let release = (): void => {};
  const typed = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/assets/search-*.js', (route) => typed.then(() => route.continue()));
  await page.locator('#query').fill('restitution');
  await page.keyboard.press('Enter');
  release();
  await expect(page).toHaveURL(`${site}manual/elements.html#vectorium-collisions`);
});

test('a sample runs, copies as a page of its own, and opens in the playground', async ({
  page,
  site,
}) => {
  await page.goto(`${site}manual/collisions.html`);
  const sample = page.locator('.live').first();
  await sample.scrollIntoViewIfNeeded();
  await expectToDraw(sample.frameLocator('iframe').locator('canvas'));

  const copied = await copyWith(page, '.live button >> nth=0');
  expect(copied).toContain(`src="${site}dist/vectorium.global.js"`);
  await sample.getByRole('link', { name: 'Edit' }).click();
  await expect(page.locator('#editor')).toHaveValue(/<vectorium-collisions/);

  await page.route(`${site}elsewhere/page.html`, (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: `<!doctype html><link rel="icon" href="data:,">${copied}`,
    }),
  );
  await page.goto(`${site}elsewhere/page.html`);
  await expectToDraw(page.locator('canvas'));
});

test('a phone gets the contents folded, and no sideways scroll', async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`${site}manual/`);
  const link = page.locator('#contents a[href="elements.html"]');
  await expect(link).toBeHidden();
  await page.getByText('Contents', { exact: true }).press('Enter');
  await link.click();
  await expect(page.locator('h1')).toHaveText('Element reference');
  await expect(page.getByRole('cell', { name: 'What lies behind the sprites' })).toBeVisible();
  const meaning = await page.getByText('What lies behind the sprites').boundingBox();
  expect(meaning!.x + meaning!.width, 'the last column of a table').toBeLessThan(360);
  for (const name of ['elements.html', 'particles.html', 'performance.html']) {
    await page.goto(`${site}manual/${name}`);
    const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    expect(overflow, name).toBe(0);
  }
});
