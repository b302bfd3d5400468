// Only dist/vectorium.js fetches parts at first use. One snapshot must already show them.
import type { Page } from '@playwright/test';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { expect, test } from '../support/index.js';

type Feature = 'sprite' | 'text';

const widget = (backend: string, content = ''): string => `
  <script type="module" src="dist/vectorium.js"></script>
  <vectorium-canvas backend="${backend}" width="200" height="100" paused>${content}</vectorium-canvas>`;

/** Uses a feature for the first time, and counts the pixels of the very next snapshot. */
function firstSnapshot(page: Page, feature?: Feature): Promise<{ backend: string; lit: number }> {
  return page.locator('vectorium-canvas').evaluate(async (canvas: VectoriumCanvas, what) => {
    await canvas.ready;
    if (what === 'sprite') canvas.world.spawn(1, { x: 50, y: 50, size: 20 });
    if (what === 'text') {
      canvas.addEventListener('vectorium-draw', ({ detail }) => {
        detail.renderer.drawText('Hello', 10, 10, { size: 40 });
      });
    }
    const { data } = await canvas.snapshot();
    const lit = data.filter((value, index) => index % 4 === 3 && value > 127).length;
    return { backend: canvas.renderer.backend, lit };
  }, feature);
}

for (const backend of ['webgl2', 'webgl1', 'software']) {
  test(`${backend} draws a sprite`, async ({ page, open }) => {
    await open(widget(backend));
    expect(await firstSnapshot(page, 'sprite')).toEqual({ backend, lit: 400 });
  });

  test(`${backend} draws text`, async ({ page, open }) => {
    await open(widget(backend));
    expect((await firstSnapshot(page, 'text')).lit).toBeGreaterThan(200);
  });

  test(`${backend} draws with culling`, async ({ page, open }) => {
    await open(widget(backend, '<vectorium-scene culling world-scale="4"></vectorium-scene>'));
    expect(await firstSnapshot(page, 'sprite')).toEqual({ backend, lit: 400 });
  });
}

const CONTENT = {
  'a preset': '<vectorium-emitter preset="snow" count="200" size="8" y="50%"></vectorium-emitter>',
  'an image': '<vectorium-sprite src="art/star.png" x="50" y="50"></vectorium-sprite>',
  'a text element': '<vectorium-text text="Hello" size="40" x="20" y="20"></vectorium-text>',
};

for (const [name, markup] of Object.entries(CONTENT)) {
  test(`${name} is there once the canvas is ready`, async ({ page, open }) => {
    await open(widget('auto', markup));
    expect((await firstSnapshot(page)).lit).toBeGreaterThan(50);
  });
}

test('the pointer is tracked once a script asks for it', async ({ page, open }) => {
  await open(widget('webgl2'));
  const canvas = page.locator('vectorium-canvas');
  await canvas.evaluate((element: VectoriumCanvas) => element.ready);
  let x = 50;
  const isInside = async (): Promise<boolean> => {
    await page.mouse.move(x++, 50);
    return canvas.evaluate(
      ({ activeScene }: VectoriumCanvas) => activeScene.inputManager.pointer.inside,
    );
  };
  await expect.poll(isInside).toBe(true);
});

test('an interactive canvas hears keys as soon as it is ready', async ({ page, open }) => {
  await open(widget('webgl2').replace('paused', 'paused interactive'));
  const canvas = page.locator('vectorium-canvas');
  await canvas.evaluate((element: VectoriumCanvas) => element.ready.then(() => element.focus()));
  await page.keyboard.down('w');
  const isDown = ({ activeScene }: VectoriumCanvas): boolean =>
    activeScene.inputManager.isKeyDown('w');
  expect(await canvas.evaluate(isDown)).toBe(true);
});
