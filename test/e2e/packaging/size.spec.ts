import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS, basicPageDownloads, gzippedSize } from '../../../scripts/page-size.mjs';
import { dist, expect, expectToDraw, test } from '../support/index.js';

const limit = LIMITS.basicPage;

for (const backend of ['auto', 'webgl2']) {
  test(`the basic page on backend="${backend}" downloads at most ${limit / 1000} kB`, async ({
    page,
  }) => {
    const { backendInUse, files, bytes } = await basicPageDownloads(page, dist, backend);
    if (backend !== 'auto') expect(backendInUse).toBe(backend);
    await expectToDraw(page.locator('vectorium-canvas'));
    expect(bytes, JSON.stringify(files)).toBeLessThanOrEqual(limit);
  });
}

test(`the classic bundle is at most ${LIMITS.classicBundle / 1000} kB`, () => {
  const bytes = gzippedSize(readFileSync(join(dist, 'vectorium.global.js')));
  expect(bytes).toBeLessThanOrEqual(LIMITS.classicBundle);
});
