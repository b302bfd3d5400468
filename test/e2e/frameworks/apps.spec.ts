import type { Page } from '@playwright/test';
import { expect, expectToDraw, test } from '../support/index.js';
import { FRAMEWORKS, buildApp, renderOnServer } from './apps.js';

const COUNT_FRAME_REQUESTS = `{
  const request = requestAnimationFrame;
  window.frameRequests = 0;
  window.requestAnimationFrame = (callback) => (frameRequests++, request(callback));
}`;

const FRAME_REQUESTS_IN_A_WHILE = `new Promise((resolve) => {
  frameRequests = 0;
  setTimeout(() => resolve(frameRequests), 300);
})`;

/** Every app has the same three buttons, and shows the sprite count that its handler hears. */
async function exercise(page: Page, origin: string, output: string): Promise<void> {
  await page.addInitScript(COUNT_FRAME_REQUESTS);
  await page.goto(origin);
  const canvas = page.locator('vectorium-canvas');
  const press = (name: string): Promise<void> => page.getByRole('button', { name }).click();
  const expectSprites = (count: number): Promise<void> =>
    expect(page.locator(output)).toHaveText(String(count));

  await expectSprites(100);
  await expectToDraw(canvas);
  expect(await canvas.boundingBox()).toMatchObject({ width: 200, height: 120 });
  await press('more');
  await expectSprites(200);
  await press('extra');
  await expectSprites(250);
  await press('extra');
  await expectSprites(200);

  await expect.poll(() => page.evaluate(FRAME_REQUESTS_IN_A_WHILE)).toBeGreaterThan(0);
  await press('mount');
  await expect(canvas).toHaveCount(0);
  await expect.poll(() => page.evaluate(FRAME_REQUESTS_IN_A_WHILE)).toBe(0);

  await press('more');
  await press('mount');
  await expectSprites(300);
}

for (const framework of FRAMEWORKS) {
  test(`${framework} binds, adds and removes, listens and unmounts`, async ({ page, serve }) => {
    const { origin } = await serve({ folders: { '/': await buildApp(framework) } });
    await exercise(page, origin, '#heard');
  });
}

test('react renders on the server and hydrates', async ({ page, serve }) => {
  const markup = await renderOnServer();
  expect(markup).toContain('<vectorium-emitter pattern="grid" count="100"');
  const { origin } = await serve({ folders: { '/': await buildApp('react', markup) } });
  await exercise(page, origin, '#heard-by-ref');
});
