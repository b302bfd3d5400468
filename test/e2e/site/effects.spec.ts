import type { Locator, Page } from '@playwright/test';
import { drawnPixels, expect } from '../support/index.js';
import { copyWith, test } from './site.js';

test.use({
  viewport: { width: 400, height: 640 },
  contextOptions: { reducedMotion: 'no-preference' },
});

/** What brings out the effects that wait for something, or soon end. */
const PROMPTS: Record<string, (card: Locator, page: Page) => Promise<void>> = {
  async 'ribbon-effect'(card, page) {
    const { x, y } = (await card.boundingBox())!;
    await page.mouse.move(x + 40, y + 100);
    await page.mouse.move(x + 300, y + 200, { steps: 4 });
  },
  'cannons-effect': (card) => card.getByRole('button', { name: 'Again' }).click(),
  'pop-effect': (card) => card.getByRole('button', { name: 'Again' }).click(),
};

/** A prompt may come before its widget has started, and a slow screenshot after its effect is over. */
function expectToDrawAfter(stage: Locator, prompt: () => unknown): Promise<void> {
  return expect(async () => {
    await prompt();
    await expect.poll(() => drawnPixels(stage), { timeout: 3000 }).toBeGreaterThan(100);
  }).toPass({ timeout: 30_000 });
}

test.beforeEach(async ({ page, site }) => {
  await page.goto(`${site}effects/`);
  // Or corners, buttons and hints would pass for a picture.
  await page.addStyleTag({
    content: '.cards figure { border-radius: 0 } .effect > button, .effect::before { opacity: 0 }',
  });
});

test('every effect draws, with no warning', async ({ page }) => {
  const cards = page.locator('figure:not(#confetti-effect)');
  await expect(cards).toHaveCount(12);
  for (const card of await cards.all()) {
    const id = (await card.getAttribute('id'))!;
    await test.step(id, async () => {
      await card.scrollIntoViewIfNeeded();
      await expectToDrawAfter(card.locator('.effect'), () => PROMPTS[id]?.(card, page));
    });
  }
  expect(await copyWith(page, '#snow-effect button')).toContain('preset="snow"');
});

for (const name of ['By markup', 'By one call']) {
  test(`the button "${name}" throws confetti`, async ({ page }) => {
    const button = page.getByRole('button', { name });
    await button.scrollIntoViewIfNeeded();
    await page.evaluate(() =>
      Promise.all([...document.querySelectorAll('vectorium-canvas')].map(({ ready }) => ready)),
    );
    const stage = page.locator('#confetti-effect .effect');
    expect(await drawnPixels(stage)).toBe(0);
    await expectToDrawAfter(stage, () => button.click());
  });
}
