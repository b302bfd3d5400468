import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { launchOptions } from '../scripts/chromium.mjs';

// Each run builds into a folder of its own, outside the checkout. Workers inherit the setting.
process.env.VECTORIUM_RUN ??= join(tmpdir(), `vectorium-${process.pid}`);

export default defineConfig({
  globalSetup: './e2e/support/global-setup.ts',
  outputDir: join(process.env.VECTORIUM_RUN, 'results'),
  testMatch: '*.spec.ts',
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: { launchOptions: launchOptions(), viewport: { width: 640, height: 480 } },
  projects: [
    { name: 'e2e', testDir: 'e2e', testIgnore: /e2e\/(install|frameworks|site)\// },
    { name: 'apps', testDir: 'e2e', testMatch: /e2e\/(frameworks|site)\/.*\.spec\.ts/ },
    { name: 'docs', testDir: 'docs' },
    { name: 'install', testDir: 'e2e/install', timeout: 900_000 },
    { name: 'cross', testDir: 'cross' },
  ],
});
