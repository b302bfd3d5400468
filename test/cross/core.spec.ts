import { expect, test } from '@playwright/test';
import { BROWSERS } from './browsers.js';
import { type RemotePage, openRemotePage } from './remote-page.js';

const ORANGE = [255, 136, 0, 255];
const BLACK = [0, 0, 0, 255];

for (const [name, command] of Object.entries(BROWSERS)) {
  test.describe(name, () => {
    let page: RemotePage;
    test.beforeAll(async () => {
      page = await openRemotePage(command);
      console.log(await page.call('userAgent'));
    });
    test.afterAll(() => page?.close());

    test('moves a large world', async () => {
      expect(await page.call('motion', 'auto')).toEqual([70]);
    });

    for (const backend of ['webgl2', 'webgl1', 'software']) {
      test(`${backend} draws a turning spiral`, async () => {
        const seen = (await page.call('draw', backend)) as Record<string, unknown>;
        expect(seen).toMatchObject({ backend, sprites: 3000 });
        expect(seen.lit).toBeGreaterThan(500);
        expect(seen.lit).toBeLessThan(15_000);
        expect(seen.changed).toBeGreaterThan(100);
      });

      test(`${backend} shows a direct write`, async () => {
        const seen = await page.call('directWrite', backend);
        expect(seen).toEqual({ before: ORANGE, left: BLACK, after: ORANGE });
      });

      test(`${backend} follows its box`, async () => {
        const seen = await page.call('resize', backend);
        expect(seen).toEqual({ width: 320, height: 180, corner: ORANGE });
      });

      test(`${backend} survives a move in the DOM`, async () => {
        expect(await page.call('domMove', backend)).toEqual({ sameWorld: true, color: ORANGE });
      });
    }

    for (const backend of ['webgl2', 'webgl1']) {
      test(`${backend} draws again after a lost context`, async () => {
        const seen = await page.call('contextLoss', backend);
        expect(seen).toEqual({ before: ORANGE, after: ORANGE, backend });
      });
    }
  });
}
