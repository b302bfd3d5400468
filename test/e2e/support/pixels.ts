import { type Locator, expect } from '@playwright/test';

/** How many pixels of the element, as the screen shows it, differ from its commonest colour. */
export async function drawnPixels(element: Locator): Promise<number> {
  const png = await element.screenshot();
  return element.page().evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
    context.drawImage(image, 0, 0);
    // The outermost pixels may blend with the page.
    const { data } = context.getImageData(2, 2, image.width - 4, image.height - 4);
    const counts = new Map<number, number>();
    let commonest = 0;
    for (const color of new Uint32Array(data.buffer)) {
      const count = (counts.get(color) ?? 0) + 1;
      counts.set(color, count);
      commonest = Math.max(commonest, count);
    }
    return data.length / 4 - commonest;
  }, png.toString('base64'));
}

/** Waits until the element shows something other than one flat colour. */
export async function expectToDraw(element: Locator): Promise<void> {
  await expect.poll(() => drawnPixels(element), 'pixels drawn').toBeGreaterThan(100);
}
