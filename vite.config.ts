// The demo site and the unit tests. The package itself is built by scripts/build.mjs.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';
import { glsl } from './scripts/build/glsl.mjs';
import { apiReference } from './scripts/site/api.mjs';
import { bundles } from './scripts/site/bundles.mjs';
import { elements } from './scripts/site/elements.mjs';
import { manual } from './scripts/site/manual/plugin.mjs';
import { places } from './scripts/site/places.mjs';
import { gallery } from './scripts/site/plugin.mjs';

const root = fileURLToPath(new URL('.', import.meta.url));
const demo = join(root, 'demo');
const bench = join(root, 'bench');

// Cross-origin isolation gives the benchmark a fine clock.
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

function pagesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => basename(file) === 'index.html')
    .map((file) => join(folder, file));
}

/** Makes the top-level bench folder appear as `bench/` inside the site. */
function mountBench(): Plugin {
  const mount = join(demo, 'bench');
  const page = join(mount, 'index.html');
  const html = (): string => readFileSync(join(bench, 'index.html'), 'utf8');
  return {
    name: 'mount-bench',
    enforce: 'pre',
    config: () => ({ build: { rolldownOptions: { input: [page] } } }),
    resolveId(id, importer): string | undefined {
      if (id === page) return id;
      const mounted = importer === page && id.startsWith('.') ? join('/bench', id) : id;
      const file = join(root, mounted);
      return /^[\\/]bench[\\/]/.test(mounted) && existsSync(file) ? file : undefined;
    },
    load: (id) => (id === page ? html() : undefined),
    configureServer(server): void {
      server.middlewares.use((request, response, next) => {
        if (!/^\/bench\/(index\.html)?(\?|$)/.test(request.url ?? '')) return next();
        server.transformIndexHtml('/bench/index.html', html()).then((text) => {
          response.writeHead(200, { ...headers, 'Content-Type': 'text/html' }).end(text);
        }, next);
      });
    },
  };
}

export default defineConfig({
  root: demo,
  base: './',
  appType: 'mpa',
  cacheDir: join(root, 'node_modules/.vite'),
  plugins: [
    glsl,
    mountBench(),
    gallery(),
    elements(),
    places(),
    bundles(),
    manual(),
    apiReference(),
  ],
  resolve: {
    alias: [
      { find: /^vectorium-engine$/, replacement: join(root, 'src/index.ts') },
      { find: /^vectorium-engine\/elements$/, replacement: join(root, 'elements/index.ts') },
    ],
    // No "development" condition: Lit's development build warns on the console.
    conditions: ['module', 'browser', 'production'],
  },
  server: { headers },
  preview: { headers },
  build: {
    outDir: process.env.VECTORIUM_DEMO_OUT ?? join(root, 'dist-demo'),
    emptyOutDir: true,
    target: 'es2022',
    // The benchmark page loads other engines.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: pagesIn(demo),
      // The manual, the API reference and the bundles are made by plugins, so those take the time.
      checks: { pluginTimings: false },
    },
  },
  test: { root, include: ['test/unit/**/*.test.ts'], testTimeout: 60_000 },
});
