import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHUNKS } from '../../../scripts/build/chunks.mjs';
import { serve } from '../../../scripts/static-server.mjs';
import { type Server, asDocument, checkout, dist, expect } from '../support/index.js';

/** Serves retry-page.js and a page with this body, and refuses the first request for each chunk. */
export function serveFailingOnce(body = ''): Promise<Server> {
  const unrefused = new Set(Object.keys(CHUNKS));
  return serve({
    folders: { '/dist/': dist, '/art/': join(checkout, 'demo/public/art') },
    files: {
      '/index.html': asDocument(`<body>${body}`),
      '/retry-page.js': readFileSync(new URL('retry-page.js', import.meta.url)),
    },
    refuses: (path) => unrefused.delete(/vectorium-([a-z]+)-/.exec(path)?.[1] ?? ''),
  });
}

/** Judges what `useEachTwice()` gave. */
export function expectEachToRecover(outcomes: unknown, server: Server): void {
  const expected = Object.keys(CHUNKS).map((name) => [
    name,
    { error: expect.stringContaining(`could not load its "${name}" part`), works: true },
  ]);
  expect(outcomes).toEqual(Object.fromEntries(expected));
  const scripts = server.served.map(({ path }) => path).filter((path) => path.endsWith('.js'));
  expect(scripts, 'nothing is loaded twice').toEqual([...new Set(scripts)]);
}
