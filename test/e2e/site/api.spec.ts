import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkout, expect, runFolder } from '../support/index.js';
import { test } from './site.js';

const folder = join(runFolder, 'site/api');

test.use({ viewport: { width: 360, height: 640 } });

test('the API reference is searched by keyboard, fits a phone, and leads home', async ({
  page,
  site,
}) => {
  await page.clock.install();
  await page.goto(`${site}api/`);
  await page.getByRole('button', { name: 'Search' }).press('Enter');
  // The index arrives after the page, and a search before that finds nothing. The clock is held, so
  // that each search runs when the test says, and no late one replaces what the keys have chosen.
  await page.clock.pauseAt(Date.now() + 3_600_000);
  const found = page.locator('#tsd-search-results a');
  await expect(async () => {
    await page.locator('#tsd-search-input').fill('queryPolygon');
    await page.clock.runFor(1000);
    expect((await found.allTextContents())[0]).toContain('World.queryPolygon');
  }).toPass({ timeout: 30_000 });
  await page.keyboard.press('ArrowDown');
  await page.clock.resume();
  await page.keyboard.press('Enter');
  await expect(page.locator('h1')).toHaveText('Class World');
  await expect(page.locator('#rawColumns'), 'an internal member').toHaveCount(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);

  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(247, 248, 252)');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(9, 12, 24)');
  const home = page.locator('a', { hasText: /^Home$/ }).first();
  await expect(home).toHaveJSProperty('href', site);
});

test('the API reference has a page for every export, and no broken link', ({ site }) => {
  const pages = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.html'),
  );
  const report = readFileSync(join(checkout, '.ci/public.api.md'), 'utf8');
  const exported = [...report.matchAll(/^export (?:abstract )?(?:class|function) (\w+)/gm)];
  expect(exported.length).toBeGreaterThan(50);
  const missing = exported.filter(([, name]) => !pages.some((to) => to.endsWith(`.${name}.html`)));
  expect(missing.map(([, name]) => name)).toEqual([]);

  const broken = new Set<string>();
  for (const file of pages) {
    const html = readFileSync(join(folder, file), 'utf8');
    for (const [, link] of html.matchAll(/ (?:href|src)="([^"#]+)/g)) {
      const isForeign = /^https:\/\/(?!site\.invalid)/.test(link);
      if (!isForeign && !existsSync(join(folder, dirname(file), link))) broken.add(link);
    }
  }
  expect([...broken], `links under ${site}api/`).toEqual([]);
});
