import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildScripts } from '../build/bundles.mjs';
import { buildLicenses } from '../build/licenses.mjs';

const FOLDER = 'dist';

/** The script bundles and their notices, by file name. Source maps would treble the site's size. */
async function buildFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'vectorium-bundles-'));
  try {
    await buildScripts(folder);
    buildLicenses(folder);
    const read = (name) =>
      readFileSync(join(folder, name), 'utf8').replace(/\/\/# sourceMappingURL=.*\s*$/, '');
    const names = readdirSync(folder).filter((name) => !name.endsWith('.map'));
    return new Map(names.map((name) => [name, read(name)]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Puts the script bundles in the site's `dist/`, so that a snippet can name the site's address.
 * The development server builds them once, when the first is asked for.
 * @returns {import('vite').Plugin}
 */
export function bundles() {
  let files;
  return {
    name: 'bundles',
    configureServer(server) {
      server.middlewares.use(`/${FOLDER}`, ({ url }, response, next) => {
        const name = url.slice(1).split('?')[0];
        const headers = {
          'Content-Type': name.endsWith('.js') ? 'text/javascript' : 'text/plain',
        };
        (files ??= buildFiles()).then((built) => {
          if (built.has(name)) response.writeHead(200, headers).end(built.get(name));
          else next();
        }, next);
      });
    },
    async generateBundle() {
      for (const [name, source] of await buildFiles()) {
        this.emitFile({ type: 'asset', fileName: `${FOLDER}/${name}`, source });
      }
    },
  };
}
