import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { checkout, expect, run, runFolder, test as base } from '../support/index.js';

const folder = join(runFolder, 'site');
const PATH = '/some/deep/path/';

/** `site` is the address of the built site. A request that leaves it, or fails, fails the test. */
export const test = base.extend<{ site: string }>({
  site: async ({ context, serve }, use) => {
    if (!existsSync(join(folder, 'index.html'))) {
      await run(['npm', 'run', 'build:demo'], {
        cwd: checkout,
        env: { VECTORIUM_DEMO_OUT: folder },
      });
    }
    const site = (await serve({ folders: { [PATH]: folder } })).origin + PATH;
    const strays: string[] = [];
    context.on('request', (request) => {
      const url = request.url();
      if (!url.startsWith(site) && !/^(data|blob|file):/.test(url)) strays.push(url);
    });
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await use(site);
    expect(strays, 'requests outside the site').toEqual([]);
  },
  // Still pictures cost little, so screenshots are quick.
  contextOptions: { reducedMotion: 'reduce' },
});

/** Presses a copy button by keyboard, and gives its answer, which it shows only for a moment. */
export async function answerOf(page: Page, selector: string): Promise<string | null> {
  const button = page.locator(selector);
  const watch = await button.evaluateHandle((element) => ({
    answer: new Promise<string | null>((resolve) => {
      const observer = new MutationObserver(() => {
        if (/copied/i.test(element.textContent)) resolve(element.textContent);
      });
      observer.observe(element, { childList: true });
    }),
  }));
  await button.press('Enter');
  return watch.evaluate(({ answer }) => answer);
}

/** Presses a copy button by keyboard, and gives what is then on the clipboard. */
export async function copyWith(page: Page, selector: string): Promise<string> {
  expect(await answerOf(page, selector)).toBe('Copied');
  return page.evaluate(() => navigator.clipboard.readText());
}
