import { fileURLToPath } from 'node:url';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { glslModule } from './scripts/build/glsl.mjs';
import { launchOptions } from './scripts/chromium.mjs';
import { freePort } from './scripts/free-port.mjs';
import { installTestFonts } from './scripts/test-fonts.mjs';

installTestFonts();

const SOURCES = {
  'vectorium-engine': '/src/index.ts',
  'vectorium-engine/elements': '/elements/index.ts',
};

const packageFromSource = {
  name: 'package-from-source',
  resolveImport: ({ source }) => SOURCES[source],
};

const isShader = ({ path }) => path.endsWith('.glsl');
const shaders = {
  name: 'shaders',
  resolveMimeType: (context) => (isShader(context) ? 'js' : undefined),
  transform: (context) => (isShader(context) ? glslModule(context.body) : undefined),
};

/** `executeServerCommand('cdp', { method, params })` sends a DevTools command to the test's page. */
function cdpPlugin() {
  // Emulation lasts only as long as its DevTools session, so a test file keeps one.
  const clients = new WeakMap();
  return {
    name: 'cdp',
    async executeCommand({ command, payload, session }) {
      if (command !== 'cdp') return undefined;
      const page = session.browser.getPage(session.id);
      if (!clients.has(page)) {
        const client = page.context().newCDPSession(page);
        clients.set(page, client);
        page.once('load', async () => {
          clients.delete(page);
          await (await client).detach().catch(() => {});
        });
      }
      return (await clients.get(page)).send(payload.method, payload.params);
    },
  };
}

// The runner itself provides sendMouse, sendKeys, emulateMedia and setViewport.
export default {
  rootDir: fileURLToPath(new URL('.', import.meta.url)),
  files: 'test/browser/**/*.test.ts',
  hostname: '127.0.0.1',
  port: await freePort(),
  // No "development" condition: Lit's development build warns on the console.
  nodeResolve: { browser: true, exportConditions: ['browser', 'production'] },
  concurrency: 1,
  browsers: [playwrightLauncher({ launchOptions: launchOptions('--js-flags=--expose-gc') })],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000 } },
  filterBrowserLogs: ({ args }) => !/GPU stall due to ReadPixels/.test(String(args[0])),
  middleware: [
    (context, next) => {
      context.url = context.url.replace(/^\/art\//, '/demo/public/art/');
      return next();
    },
  ],
  plugins: [
    packageFromSource,
    shaders,
    esbuildPlugin({
      ts: true,
      target: 'es2022',
      tsconfig: fileURLToPath(new URL('tsconfig.json', import.meta.url)),
    }),
    cdpPlugin(),
  ],
};
