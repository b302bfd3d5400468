import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { serve } from '../../../scripts/static-server.mjs';
import { checkout, dist } from './paths.js';

type ServeOptions = Parameters<typeof serve>[0];
export type Server = Awaited<ReturnType<typeof serve>>;

interface Fixtures {
  /** Console errors and warnings, and uncaught errors. Any left at the end fail the test. */
  problems: string[];
  /** Starts a static server that stops with the test. */
  serve: (options: ServeOptions) => Promise<Server>;
  /** Opens a page of this markup, with the built `dist/` and the demo's `art/` beside it. */
  open: (html: string, options?: ServeOptions) => Promise<Server>;
}

// The emulated GPU's remark on reading pixels back says nothing about the page.
const DRIVER_NOISE = /GPU stall due to ReadPixels/;

export const test = base.extend<Fixtures>({
  problems: [
    async ({ context }, use): Promise<void> => {
      const problems: string[] = [];
      context.on('weberror', (event) => problems.push(String(event.error().stack)));
      context.on('console', (message) => {
        if (!['error', 'warning'].includes(message.type())) return;
        if (!DRIVER_NOISE.test(message.text())) {
          problems.push(`${message.text()} (${message.location().url})`);
        }
      });
      await use(problems);
      expect(problems, 'errors and warnings on the console').toEqual([]);
    },
    { auto: true },
  ],
  serve: async ({ page }, use) => {
    const servers: Server[] = [];
    await use(async (options) => {
      const server = await serve(options);
      servers.push(server);
      return server;
    });
    // Closed first, or a request in flight would be logged as an error.
    await page.close();
    await Promise.all(servers.map((server) => server.close()));
  },
  open: async ({ page, serve }, use) => {
    await use(async (html, options) => {
      const server = await serve({
        headers: options?.headers,
        files: { '/index.html': asDocument(html), ...options?.files },
        folders: {
          '/dist/': dist,
          '/art/': join(checkout, 'demo/public/art'),
          ...options?.folders,
        },
      });
      await page.goto(server.origin);
      return server;
    });
  },
});

/** Markup as a whole page in standards mode. */
export function asDocument(html: string): string {
  return /^\s*<!doctype/i.test(html) ? html : `<!doctype html><meta charset="utf-8">${html}`;
}
