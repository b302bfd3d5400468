import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { build } from 'vite';
import { checkout, dist, expect, expectToDraw, runFolder, test } from '../support/index.js';

const site = join(runFolder, 'scatter');

test.beforeAll(async () => {
  await build({
    configFile: false,
    logLevel: 'error',
    root: join(checkout, 'demo/scatter'),
    resolve: {
      alias: {
        'vectorium-engine/elements': join(dist, 'elements/index.js'),
        'vectorium-engine': join(dist, 'src/index.js'),
      },
    },
    build: { outDir: site, target: 'es2022' },
  });
});

test.use({ viewport: { width: 800, height: 500 }, hasTouch: true });

test.beforeEach(async ({ page, serve }) => {
  await page.goto((await serve({ folders: { '/': site } })).origin);
  await expect(page.getByRole('button', { name: 'Orchid' })).toBeVisible();
  await expectToDraw(page.locator('canvas'));
});

interface View {
  /** Where the data's origin is on the page. */
  x: number;
  y: number;
  zoom: number;
}

const viewOf = (page: Page): Promise<View> =>
  page.evaluate(() => {
    const canvas = document.querySelector('vectorium-canvas')!;
    const camera = canvas.activeScene.getCamera();
    const { left, top } = canvas.getBoundingClientRect();
    const { x, y } = camera.worldToScreen(0, 0);
    return { x: left + x, y: top + y, zoom: camera.zoom };
  });

/** The tooltip's group, and where on the page the values that it states belong. */
async function reading(page: Page): Promise<{ group: string; x: number; y: number }> {
  const tooltip = page.getByRole('status').locator('p');
  await expect(tooltip).toBeVisible();
  const [, group, x, y] = /^(\w+) #\d+\sx (\S+) +y (\S+)$/.exec((await tooltip.textContent())!)!;
  const view = await viewOf(page);
  return { group, x: view.x + Number(x) * view.zoom, y: view.y - Number(y) * view.zoom };
}

test('a drag pans, and the wheel zooms about the pointer', async ({ page }) => {
  const start = await viewOf(page);
  const picture = await page.locator('canvas').screenshot();
  await page.mouse.move(200, 200);
  await page.mouse.down();
  await page.mouse.move(260, 170, { steps: 2 });
  await page.mouse.up();
  const panned = await viewOf(page);
  expect(panned.x).toBeCloseTo(start.x + 60);
  expect(panned.y).toBeCloseTo(start.y - 30);
  expect(picture.equals(await page.locator('canvas').screenshot())).toBe(false);

  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await viewOf(page)).zoom).toBeCloseTo(start.zoom * 2);
  const zoomed = await viewOf(page);
  expect(zoomed.x - 260).toBeCloseTo((panned.x - 260) * 2);
  expect(zoomed.y - 170).toBeCloseTo((panned.y - 170) * 2);

  await page.getByRole('button', { name: 'Show all' }).click();
  expect(await viewOf(page)).toEqual(start);
});

test('pointing names the point beneath, and draws nothing', async ({ page }) => {
  const { x, y, zoom } = await viewOf(page);
  const draws = await page.evaluateHandle(() => {
    const seen = { count: 0 };
    document.addEventListener('vectorium-draw', () => seen.count++);
    return seen;
  });
  // Coral's trunk leaves the origin to the right, and Lagoon's to the left.
  for (const [group, side] of [
    ['Coral', 1],
    ['Lagoon', -1],
  ] as const) {
    const at = { x: x + side * 40 * zoom, y: y + side * zoom };
    await page.mouse.move(at.x, at.y);
    const point = await reading(page);
    expect(point.group).toBe(group);
    expect(Math.hypot(point.x - at.x, point.y - at.y)).toBeLessThan(2);
  }
  await page.mouse.move(60, 90);
  await expect(page.getByRole('status').locator('p')).toBeHidden();
  await page.screenshot();
  expect(await draws.jsonValue()).toEqual({ count: 0 });

  await page.getByRole('button', { name: 'Zoom in' }).click();
  await expect.poll(() => draws.jsonValue()).toEqual({ count: 1 });
});

test('the keys pan, zoom and pick a point that is drawn small and in its colour', async ({
  page,
}) => {
  const start = await viewOf(page);
  await page.locator('vectorium-canvas').focus();
  await page.keyboard.press('ArrowRight');
  expect((await viewOf(page)).x).toBeLessThan(start.x - 50);
  for (let press = 0; press < 32; press++) await page.keyboard.press('+');
  const { zoom } = await viewOf(page);
  expect(zoom).toBeGreaterThan(start.zoom * 100);

  await page.keyboard.press('Enter');
  const point = await reading(page);
  const { red, blue, pixels } = await page.evaluate(async ({ x, y }) => {
    const canvas = document.querySelector('vectorium-canvas')!;
    const { data, width } = await canvas.snapshot();
    const at = 4 * (Math.floor(y - canvas.getBoundingClientRect().top) * width + Math.floor(x));
    const pixels = canvas.world.size[0] * canvas.activeScene.getCamera().zoom;
    return { red: data[at], blue: data[at + 2], pixels };
  }, point);
  expect(point.group).toBe('Coral');
  expect(red - blue).toBeGreaterThan(60);
  expect(pixels).toBeLessThan(12);
});

test('a tap picks, and a pinch zooms', async ({ page, context }) => {
  const { x, y, zoom } = await viewOf(page);
  await page.touchscreen.tap(x + 40 * zoom, y);
  expect((await reading(page)).group).toBe('Coral');

  const devTools = await context.newCDPSession(page);
  const fingers = (apart: number): { x: number; y: number }[] =>
    [-apart, apart].map((offset) => ({ x: 250 + offset, y: 250 }));
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(30) });
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(90) });
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(async () => (await viewOf(page)).zoom).toBeCloseTo(zoom * 3);
});
