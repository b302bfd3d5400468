// The software backend is a chunk of its own, which must be whole once the canvas is ready.
import type { Page } from '@playwright/test';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { expect, test } from './support/index.js';

/** Many of them cross the edges of the canvas. */
const markup = (attributes = ''): string => `
  <script type="module" src="dist/vectorium.js"></script>
  <vectorium-canvas backend="software" width="120" height="80" paused ${attributes}>
    <vectorium-emitter count="3000" size="1..9" alpha="0.3" seed="1"></vectorium-emitter>
  </vectorium-canvas>`;

function look(page: Page, withStar = false): Promise<{ pixels: number[]; files: number }> {
  return page.locator('vectorium-canvas').evaluate(async (canvas: VectoriumCanvas, star) => {
    await canvas.ready;
    if (star) canvas.world.spawn(1, { x: 50, y: 50, shape: 'star', alpha: 0 });
    const { data } = await canvas.snapshot();
    const entries = performance.getEntriesByType('resource');
    return { pixels: [...data], files: entries.filter(({ name }) => name.endsWith('.js')).length };
  }, withStar);
}

test('a new kind of shape fetches nothing, and leaves the circles as they were', async ({
  page,
  open,
}) => {
  await open(markup());
  const before = await look(page);
  const after = await look(page, true);
  expect(before.pixels.filter(Boolean).length).toBeGreaterThan(20_000);
  expect(after.files).toBe(before.files);
  expect(after.pixels.join()).toBe(before.pixels.join());
});

test('the plain rasteriser is there once the canvas is ready', async ({ page, open }) => {
  await open(markup('simd="off"'));
  expect((await look(page)).pixels.filter(Boolean).length).toBeGreaterThan(20_000);
});
