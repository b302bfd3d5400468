import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { root } from '../paths.mjs';

/** What `dist/vectorium.js` fetches on demand: each module by the name that `loadChunk` is given. */
export const CHUNKS = {
  animation: 'src/assets/animated-image.ts',
  assets: 'src/assets/loader.ts',
  camera: 'elements/chunks/camera.ts',
  cover: 'elements/chunks/cover.ts',
  engine: 'elements/chunks/engine.ts',
  gif: 'src/assets/gif.ts',
  parsers: 'src/assets/parsers.ts',
  particles: 'elements/chunks/particles.ts',
  software: 'src/render/software/index.ts',
  stats: 'src/engine/debug-overlay.ts',
  tree: 'elements/chunks/tree.ts',
};

const URLS = 'virtual:chunk-urls';

/** Marks the copies that `parsers` has of the stateless readers that it shares with `assets`. */
const COPY = '?parsers';
const COPIED = /src[\\/]assets[\\/](formats[\\/]|parse-|decode|foreign-files|frame-animation)/;

/** Small modules that the entry does not import, but more than one chunk does. They go in the core. */
const SHARED = ['src/support/readback.ts'];

export const ENTRY = 'elements/bundle.ts';

/**
 * Whether a module goes in the core: all that the entry imports statically does, but the entry does
 * not. Its URL may carry a query or another name, so no chunk can import it.
 */
export function isCore(id, graph) {
  if (id === `\0${URLS}`) return false;
  if (SHARED.some((file) => id === join(root, file))) return true;
  const importers = new Set(graph.getModuleInfo(id).importers);
  for (const importer of importers) {
    for (const next of graph.getModuleInfo(importer).importers) importers.add(next);
  }
  return importers.has(join(root, ENTRY));
}

/** A bundler plugin that names the chunks, and gives their URLs as `virtual:chunk-urls`. */
export const chunks = {
  name: 'chunks',
  async resolveId(id, importer) {
    if (id === URLS) return `\0${URLS}`;
    if (importer !== join(root, CHUNKS.parsers) && !importer?.endsWith(COPY)) return undefined;
    const resolved = await this.resolve(id, importer.replace(COPY, ''));
    return COPIED.test(resolved.id) ? resolved.id + COPY : resolved;
  },
  load(id) {
    if (id.endsWith(COPY))
      return { code: readFileSync(id.replace(COPY, ''), 'utf8'), moduleType: 'ts' };
    if (id !== `\0${URLS}`) return undefined;
    const urls = Object.entries(CHUNKS).map(([name, file]) => {
      const reference = this.emitFile({ type: 'chunk', name, id: join(root, file) });
      return `${name}: import.meta.ROLLUP_FILE_URL_${reference}`;
    });
    return `export default { ${urls.join(', ')} };`;
  },
  // An import of another chunk would cost a round trip, and a retry could not change its URL.
  generateBundle(_options, bundle) {
    const files = Object.values(bundle).filter(({ type }) => type === 'chunk');
    for (const { name, moduleIds } of files) {
      if (name in CHUNKS || name === 'core' || name === 'vectorium') continue;
      const modules = moduleIds.map((id) => relative(root, id)).join(', ');
      this.error(`Two chunks share these modules, or their import() is not in CHUNKS: ${modules}`);
    }
    for (const { name, imports } of files) {
      const other = imports.find((file) => bundle[file].name !== 'core');
      if (other) this.error(`The chunk "${name}" imports ${other}; it may import only the core`);
    }
  },
};
