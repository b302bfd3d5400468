import type { Page } from '@playwright/test';
import { expect, expectToDraw } from '../support/index.js';
import { test } from './site.js';

const [HERO, ENEMY, BOLT] = [2, 4, 8];

test.use({ viewport: { width: 360, height: 520 }, hasTouch: true });

/** The game is stepped by the test, so the machine's speed plays no part. */
test.beforeEach(async ({ page, site }) => {
  await page.addInitScript(() => {
    let seed = 7;
    Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  });
  await page.goto(`${site}horde/`);
  await expect(page.getByRole('dialog')).toContainText('Last until dawn');
  await page.locator('vectorium-canvas').evaluate((canvas) => {
    Object.assign(canvas, { play() {} });
  });
});

/** Plays for so many seconds, or until the game asks something. */
function play(page: Page, seconds: number): Promise<void> {
  return page.evaluate((left) => {
    const canvas = document.querySelector('vectorium-canvas')!;
    for (; left > 0 && !document.querySelector('dialog')!.open; left -= 0.1) canvas.step(0.1);
  }, seconds);
}

/** How many sprites a group has, and the first of them. */
function census(page: Page, group: number): Promise<{ count: number; x: number; facing: number }> {
  return page.evaluate((bits) => {
    const { world } = document.querySelector('vectorium-canvas')!;
    const found = world.queryRadius(0, 0, 1e6, [], bits);
    return { count: found.length, x: world.x[found[0]], facing: world.scaleX[found[0]] };
  }, group);
}

/** Answers the dialog, which takes no answer in its first moments. */
function answer(page: Page, act: () => Promise<void>): Promise<void> {
  return expect(async () => {
    const dialog = page.getByRole('dialog');
    if (await dialog.isVisible()) await act();
    expect(await dialog.isVisible()).toBe(false);
  }).toPass();
}

test('is played by keyboard, through a level and a defeat to a new game', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  const enter = (): Promise<void> => answer(page, () => page.keyboard.press('Enter'));
  await enter();
  await page.keyboard.down('ArrowLeft');
  await play(page, 1);
  const hero = await census(page, HERO);
  expect(hero.x).toBeLessThan(-100);
  expect(hero.facing).toBe(-1);
  expect((await census(page, BOLT)).count).toBeGreaterThan(50);
  await expectToDraw(page.locator('vectorium-canvas'));

  await page.keyboard.press('p');
  await expect(dialog).toContainText('Paused');
  await enter();

  // Walking blindly into the horde gathers gems, and is fatal.
  const titles: string[] = [];
  while (!titles.includes('The horde got you')) {
    await page.keyboard.down('ArrowLeft');
    await play(page, 180);
    titles.push((await dialog.getByRole('heading').textContent())!);
    expect(titles).not.toContain('You saw the dawn');
    expect((await census(page, ENEMY)).count).toBe(20_000);
    await enter();
  }
  expect(titles[0]).toBe('Level 2');

  await expect.poll(() => census(page, HERO)).toEqual({ count: 1, x: 0, facing: 1 });
  await play(page, 0.1);
  await expect(page.locator('#clock')).toHaveText('3:00');
  expect((await census(page, ENEMY)).count).toBe(20_000);
});

test('is steered by a finger', async ({ page, context }) => {
  await answer(page, () => page.getByRole('button', { name: 'Play' }).tap());
  const screen = await context.newCDPSession(page);
  const touch = (type: 'touchStart' | 'touchMove', x: number): Promise<unknown> =>
    screen.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y: 300 }] });
  await touch('touchStart', 100);
  await touch('touchMove', 200);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await play(page, 1);
  const { x } = await census(page, HERO);
  expect(x).toBeGreaterThan(100);

  await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await play(page, 0.5);
  expect((await census(page, HERO)).x).toBe(x);
});
