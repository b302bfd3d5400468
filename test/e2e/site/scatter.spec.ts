import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, expectToDraw } from '../support/index.js';
import { test } from './site.js';

test.use({ viewport: { width: 900, height: 520 }, hasTouch: true });

test.beforeEach(async ({ page, site }) => {
  await page.goto(`${site}scatter/`);
  await expect(page.locator('#across .tick')).not.toHaveCount(0);
  await expectToDraw(page.locator('canvas'));
});

interface Spot {
  x: number;
  y: number;
}

/** Far from any other place. */
const EASTER_ISLAND: Spot = { x: -109.425, y: -27.153 };

/** Where a position of the world is on the page, with the camera's zoom. */
const spotOf = (page: Page, at: Spot = { x: 0, y: 0 }): Promise<Spot & { zoom: number }> =>
  page.evaluate(({ x, y }) => {
    const canvas = document.querySelector('vectorium-canvas')!;
    const camera = canvas.activeScene.getCamera();
    const { left, top } = canvas.getBoundingClientRect();
    const spot = camera.worldToScreen(x, y);
    return { x: left + spot.x, y: top + spot.y, zoom: camera.zoom };
  }, at);

async function tickOf(page: Page, axis: string, label: string): Promise<Spot> {
  const tick = page.locator(`#${axis} .tick`).filter({ hasText: new RegExp(`^${label}$`) });
  return tick.locator('line').evaluate((line) => {
    const { x, y } = line.getBoundingClientRect();
    return { x, y };
  });
}

async function drag(page: Page, ...spots: Spot[]): Promise<void> {
  await page.mouse.move(spots[0].x, spots[0].y);
  await page.mouse.down();
  for (const { x, y } of spots) await page.mouse.move(x, y);
  await page.mouse.up();
}

async function expectToChangeFrom(page: Page, picture: Buffer): Promise<void> {
  const canvas = page.locator('canvas');
  await expect.poll(async () => picture.equals(await canvas.screenshot())).toBe(false);
}

const tooltipOf = (page: Page): ReturnType<Page['locator']> => page.locator('.tooltip p');

test('has as many places as it says, and credits them', async ({ page }) => {
  const count = await page.evaluate(() => document.querySelector('vectorium-canvas')!.world.count);
  await expect(page.locator('.bar')).toContainText(`${count.toLocaleString('en')} places`);
  await expect(page.getByRole('link', { name: 'GeoNames' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'CC BY 4.0' })).toBeVisible();
});

test('a drag pans, the wheel zooms about the pointer, and the axes follow', async ({ page }) => {
  const start = await spotOf(page);
  const picture = await page.locator('canvas').screenshot();
  await drag(page, { x: 240, y: 290 }, { x: 300, y: 260 });
  await expect.poll(async () => (await spotOf(page)).x).toBeCloseTo(start.x + 60);
  const panned = await spotOf(page);
  expect(panned.y).toBeCloseTo(start.y - 30);
  await expectToChangeFrom(page, picture);

  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await spotOf(page)).zoom).toBeCloseTo(start.zoom * 2, 4);
  const zoomed = await spotOf(page);
  expect(zoomed.x - 300).toBeCloseTo((panned.x - 300) * 2, 1);
  expect(zoomed.y - 260).toBeCloseTo((panned.y - 260) * 2, 1);
  // The axes follow with the next drawing.
  await expect(async () => {
    expect(Math.abs((await tickOf(page, 'across', '0')).x - zoomed.x)).toBeLessThan(1);
    expect(Math.abs((await tickOf(page, 'up', '0')).y - zoomed.y)).toBeLessThan(1);
  }).toPass({ timeout: 30_000 });

  await page.getByRole('button', { name: 'Show all' }).click();
  await expect.poll(() => spotOf(page)).toEqual(start);
});

test('pointing names the place beneath, and draws nothing', async ({ page }) => {
  const draws = await page.evaluateHandle(() => {
    const seen = { count: 0 };
    document.addEventListener('vectorium-draw', () => seen.count++);
    return seen;
  });
  const { x, y } = await spotOf(page, EASTER_ISLAND);
  await page.mouse.move(x + 4, y);
  await expect(tooltipOf(page)).toHaveText(/^Hanga Roa\sChile\s[\d,]+ people$/);
  await page.mouse.move(x, y + 25);
  await expect(tooltipOf(page)).toBeHidden();
  await page.screenshot();
  expect(await draws.jsonValue()).toEqual({ count: 0 });
});

test('the keys pan, zoom and pick; a tap picks, and a pinch zooms', async ({ page, context }) => {
  const island = await spotOf(page, EASTER_ISLAND);
  await page.touchscreen.tap(island.x + 8, island.y);
  await expect(tooltipOf(page)).toContainText('Hanga Roa');

  const devTools = await context.newCDPSession(page);
  const fingers = (apart: number): Spot[] =>
    [-apart, apart].map((offset) => ({ x: 300 + offset, y: 250 }));
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(30) });
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(90) });
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(async () => (await spotOf(page)).zoom).toBeCloseTo(island.zoom * 3);

  const before = await spotOf(page);
  await page.locator('vectorium-canvas').focus();
  await page.keyboard.press('ArrowRight');
  await expect.poll(async () => (await spotOf(page)).x).toBeLessThan(before.x - 50);
  await page.keyboard.press('+');
  await expect.poll(async () => (await spotOf(page)).zoom).toBeGreaterThan(before.zoom * 1.1);
  await expect(async () => {
    await page.keyboard.press('Enter');
    await expect(tooltipOf(page)).toBeVisible({ timeout: 200 });
  }).toPass();
});

test('a lasso counts what it holds, and does not pan', async ({ page }) => {
  await page.getByLabel('A drag will').selectOption('lasso');
  const island = await spotOf(page, EASTER_ISLAND);
  const { x, y } = island;
  await drag(
    page,
    { x: x - 9, y: y - 9 },
    { x: x + 9, y: y - 9 },
    { x: x + 9, y: y + 9 },
    { x: x - 9, y: y + 9 },
  );
  await expect(page.locator('output')).toHaveText(/^Places: 1\.\sPeople: 3,\d{3}\.$/);
  // The fit leaves room for the largest point, which has shrunk.
  expect(Math.abs((await spotOf(page, EASTER_ISLAND)).y - y)).toBeLessThan(3);
  await page.mouse.click(x, y + 25);
  await expect(page.locator('output')).toBeEmpty();
});

test('changes its colours and its layout, and saves a picture', async ({ page }) => {
  const picture = await page.locator('canvas').screenshot();
  await page.getByLabel('Colour by').selectOption('population');
  await expectToChangeFrom(page, picture);

  await page.getByLabel('Longitude by').selectOption('population');
  await expect(async () => {
    const { x } = await spotOf(page, { x: 121.458, y: 0 });
    const [million, ten] = [await tickOf(page, 'up', '1M'), await tickOf(page, 'up', '10M')];
    await page.mouse.move(x, million.y + (ten.y - million.y) * Math.log10(22.3));
    await expect(tooltipOf(page)).toContainText('Shanghai', { timeout: 200 });
  }).toPass({ timeout: 20_000 });

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save a PNG' }).click();
  const png = readFileSync(await (await download).path());
  const stage = (await page.locator('.stage').boundingBox())!;
  const plot = (await page.locator('canvas').boundingBox())!;
  const { width, inkOfLabels, inkOfPoints } = await page.evaluate(
    async ([base64, margin]) => {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const copy = new OffscreenCanvas(image.width, image.height);
      const context = copy.getContext('2d', { willReadFrequently: true })!;
      context.drawImage(image, 0, 0);
      const inkIn = (left: number, right: number): number =>
        context
          .getImageData(left, 0, right - left, image.height)
          .data.filter((level, i) => i % 4 === 2 && level > 150).length;
      const { width } = image;
      return { width, inkOfLabels: inkIn(0, margin), inkOfPoints: inkIn(margin, width) };
    },
    [png.toString('base64'), (plot.x - stage.x) * 3] as const,
  );
  expect(width).toBe(stage.width * 3);
  expect(inkOfLabels).toBeGreaterThan(500);
  expect(inkOfPoints).toBeGreaterThan(50_000);
});
