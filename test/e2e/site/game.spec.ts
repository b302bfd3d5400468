import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { build } from 'vite';
import { checkout, dist, expect, expectToDraw, runFolder, test } from '../support/index.js';

const site = join(runFolder, 'game');

test.beforeAll(async () => {
  await build({
    configFile: false,
    logLevel: 'error',
    root: join(checkout, 'demo/game'),
    resolve: { alias: { 'vectorium-engine': join(dist, 'src/index.js') } },
    build: { outDir: site, target: 'es2022' },
  });
});

// A small view keeps the thousands of frames cheap.
test.use({ viewport: { width: 360, height: 440 }, hasTouch: true });

/** The game runs on the test's clock and seed, so the machine's speed plays no part. */
test.beforeEach(async ({ page, serve }) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.addInitScript(() => {
    let seed = 7;
    Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  });
  await page.goto((await serve({ folders: { '/': site } })).origin);
  await expect(page.getByRole('status')).toContainText('Comet Loop');
  await page.clock.runFor(500);
  await expectToDraw(page.locator('canvas'));
});

const statusOf = async (page: Page): Promise<string> =>
  (await page.getByRole('status').textContent())!;

/** Leaves the comet to the hunters. */
async function idleUntilOver(page: Page): Promise<void> {
  for (let second = 0; second < 62 && (await statusOf(page)) === 'Playing'; second++) {
    await page.clock.runFor(1000);
  }
  expect(await statusOf(page)).toMatch(/^Game over\. Score [1-9]/);
  await page.clock.runFor(1000);
}

test('plays through menu, playing, paused and game over by keyboard', async ({ page }) => {
  const hold = async (key: string, milliseconds: number): Promise<void> => {
    await page.keyboard.down(key);
    await page.clock.runFor(milliseconds);
    await page.keyboard.up(key);
  };
  await hold('Space', 700);
  expect(await statusOf(page)).toBe('Playing');

  // Round the first shoal, which lies just above the comet.
  await hold('ArrowRight', 300);
  await hold('ArrowUp', 680);
  await hold('ArrowLeft', 550);
  await hold('ArrowDown', 680);
  await hold('ArrowRight', 400);
  await hold('p', 500);
  expect(await statusOf(page)).toMatch(/^Paused\. Score [1-9]/);
  const paused = await page.screenshot();
  await page.clock.runFor(1000);
  expect(paused.equals(await page.screenshot()), 'the picture stands still').toBe(true);

  await hold('p', 500);
  expect(await statusOf(page)).toBe('Playing');
  await idleUntilOver(page);

  await hold('Enter', 1500);
  await hold('Escape', 100);
  expect(await statusOf(page)).toBe('Paused. Score 0');
});

test('plays through all four by touch', async ({ page, context }) => {
  const box = (await page.locator('canvas').boundingBox())!;
  const tap = async (x: number, y: number): Promise<void> => {
    await page.touchscreen.tap(box.x + x, box.y + y);
    await page.clock.runFor(700);
  };
  await tap(box.width / 2, box.height / 2);
  expect(await statusOf(page)).toBe('Playing');

  const devTools = await context.newCDPSession(page);
  for (let step = 0; step <= 20; step++) {
    const x = box.x + box.width / 2 + Math.sin(step * 0.4) * 75;
    const y = box.y + box.height / 2 + Math.cos(step * 0.4) * 75;
    const type = step ? 'touchMove' : 'touchStart';
    await devTools.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y }] });
    await page.clock.runFor(100);
  }
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await tap(box.width - 20, 20);
  expect(await statusOf(page)).toMatch(/^Paused\. Score [1-9]/);

  await tap(box.width / 2, box.height / 2);
  expect(await statusOf(page)).toBe('Playing');
  await idleUntilOver(page);
  await tap(box.width / 2, box.height / 2);
  expect(await statusOf(page)).toBe('Playing');
});
