import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { build } from 'vite';
import { checkout, dist, expect, expectToDraw, runFolder, test } from '../support/index.js';

test.use({ viewport: { width: 360, height: 400 }, reducedMotion: 'reduce' });

test('the stress demo drives the count, the batcher and culling', async ({ page, serve }) => {
  const outDir = join(runFolder, 'stress');
  const alias = {
    'vectorium-engine/elements': join(dist, 'elements/index.js'),
    'vectorium-engine': join(dist, 'src/index.js'),
  };
  const root = join(checkout, 'demo/stress');
  await build({
    configFile: false,
    logLevel: 'error',
    root,
    resolve: { alias },
    build: { outDir, target: 'es2022' },
  });
  await page.goto((await serve({ folders: { '/': outDir } })).origin);
  const figure = (name: string): Locator => page.locator(`dt:text-is("${name}") + dd`);
  const press = (name: string): Promise<void> =>
    page.getByRole('button', { name, exact: true }).click();
  await expect(figure('Backend')).not.toBeEmpty();
  await expectToDraw(page.locator('canvas'));

  for (const name of ['Clear', '+1M', '+1K']) await press(name);
  await expect(figure('Sprites')).toHaveText('1,001,000');
  for (const name of ['Clear', '+10K', '+10K', '−1K']) await press(name);
  await expect(figure('Sprites')).toHaveText('19,000');

  await page.getByLabel('Backend').selectOption('webgl1');
  await expect(figure('Backend')).toHaveText('webgl1');
  await page.getByLabel('Batch size').fill('16000');
  await expect(figure('Draw calls')).toHaveText('2');

  await page.getByRole('combobox', { name: 'Pattern' }).selectOption('grid');
  await page.getByRole('combobox', { name: 'World' }).selectOption('16 views');
  await page.getByLabel('Culling').check();
  await expect(figure('Draw calls')).toHaveText('1');
  await press('Show the whole world');
  await expect(figure('Draw calls')).toHaveText('2');
});
