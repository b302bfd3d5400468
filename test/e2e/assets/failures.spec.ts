import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { checkout, expect, expectToDraw, test } from '../support/index.js';

const art = (name: string): Buffer => readFileSync(join(checkout, 'demo/public/art', name));
const page = (content = ''): string =>
  `<script type="module" src="/dist/vectorium.js"></script><vectorium-canvas width="200" height="100" background="#000">${content}</vectorium-canvas>`;

type Method = 'loadImage' | 'loadAtlas' | 'loadBitmapFont';

/** The message that a load fails with, or `loaded`. */
function outcome(tab: Page, method: Method, url: string): Promise<string> {
  return tab.evaluate(
    async ([method, url]) => {
      const widget = document.querySelector('vectorium-canvas')!;
      await widget.ready;
      return widget.activeScene!.assets[method](url).then(
        () => 'loaded',
        (error: Error) => error.message,
      );
    },
    [method, url] as const,
  );
}

/** A PNG that claims to be this wide and high. */
function claiming(side: number): Buffer {
  const bytes = art('star.png');
  bytes.writeUInt32BE(side, 16);
  bytes.writeUInt32BE(side, 20);
  return bytes;
}

test('an error names the file at fault and the cause', async ({ page: tab, open, problems }) => {
  const files: Record<string, string | Uint8Array> = {
    '/fallback.png': '<!doctype html><title>App</title>',
    '/fallback.fnt': '<!-- App -->\n<!DOCTYPE html><title>App</title>',
    '/cut.png': art('critters.png').subarray(0, 50_000),
    '/cut.json': art('critters.json').subarray(0, 500),
    '/cut.fnt': `${art('pixel.fnt')}`.split(' yoffset').slice(0, 9).join(' yoffset'),
    '/huge.png': claiming(30_000),
    '/heavy.png': new Uint8Array(64e6 + 1),
    '/alone/pixel.fnt': art('pixel.fnt'),
  };
  const { origin } = await open(page(), { files });
  const cases: [Method, string, RegExp, string?][] = [
    ['loadImage', '/gone.png', /404/],
    ['loadImage', '/fallback.png', /HTML page/],
    ['loadAtlas', '/fallback.png', /HTML page/],
    ['loadBitmapFont', '/fallback.fnt', /HTML page/],
    ['loadImage', '/cut.png', /truncated/],
    ['loadAtlas', '/cut.json', /truncated/],
    ['loadBitmapFont', '/cut.fnt', /truncated/],
    ['loadImage', '/huge.png', /30000×30000 is too large.*limit is \d+/],
    ['loadImage', '/heavy.png', /limit of 64000000 bytes/],
    ['loadBitmapFont', '/alone/pixel.fnt', /404/, '/alone/pixel.png'],
  ];
  for (const [method, url, cause, culprit = url] of cases) {
    const message = await outcome(tab, method, url);
    expect(message).toContain(`${origin}${culprit}:`);
    expect(message).toMatch(cause);
  }
  expect(problems.splice(0).filter((problem) => !problem.includes('404'))).toEqual([]);
});

test('another origin needs CORS, and pages resolve against their descriptor', async ({
  page: tab,
  open,
  serve,
  problems,
}) => {
  const files = {
    '/a/font.fnt': `${art('pixel.fnt')}`.replace('pixel.png', '..\\my pages\\#1.png'),
    '/my pages/#1.png': art('pixel.png'),
    '/a/critters.json': `${art('critters.json')}`.replace('"image":"critters.png",', ''),
    '/a/critters.png': art('critters.png'),
    '/logo.svg': art('logo.svg'),
  };
  const closed = await serve({ files });
  const shared = await serve({ files, headers: { 'Access-Control-Allow-Origin': '*' } });
  await open(page());
  expect(await outcome(tab, 'loadBitmapFont', `${shared.origin}/a/font.fnt`)).toBe('loaded');
  expect(await outcome(tab, 'loadAtlas', `${shared.origin}/a/critters.json`)).toBe('loaded');
  expect(await outcome(tab, 'loadImage', `${shared.origin}/logo.svg`)).toBe('loaded');
  expect(problems).toEqual([]);
  const url = `${closed.origin}/a/critters.png`;
  expect(await outcome(tab, 'loadImage', url)).toMatch(new RegExp(`${url}: .*CORS`));
  problems.length = 0;
});

test('the rest of the scene runs when a file is missing', async ({ page: tab, open, problems }) => {
  await open(
    page(`<vectorium-text font="gone.fnt"></vectorium-text>
      <vectorium-sprite src="gone.png"></vectorium-sprite>
      <vectorium-sprite src="art/logo.svg" x="100" y="50"></vectorium-sprite>`),
  );
  await expectToDraw(tab.locator('vectorium-canvas'));
  await expect.poll(() => problems.filter((text) => text.includes('Cannot load')).length).toBe(2);
  problems.length = 0;
});

test('images, SVG and fonts load under a strict policy', async ({ page: tab, open }) => {
  const content = `<vectorium-sprite src="art/logo.svg" x="50" y="50"></vectorium-sprite>
    <vectorium-text font="art/round.fnt" text="Hi" x="110"></vectorium-text>`;
  const policy = "default-src 'self'; require-trusted-types-for 'script'";
  await open(page(content).replace('width=', 'simd="off" width='), {
    headers: { 'Content-Security-Policy': policy },
  });
  expect(await outcome(tab, 'loadAtlas', 'art/critters.json')).toBe('loaded');
  await expectToDraw(tab.locator('vectorium-canvas'));
});
