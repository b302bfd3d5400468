import { join, relative } from 'node:path';
import { root } from '../paths.mjs';

/** What `dist/vectorium.js` fetches on demand: each module by the name that `loadChunk` is given. */
export const CHUNKS = {
  assets: 'src/assets/loader.ts',
  camera: 'elements/chunks/camera.ts',
  engine: 'elements/chunks/engine.ts',
  particles: 'elements/chunks/particles.ts',
  software: 'src/render/software/index.ts',
  stats: 'src/engine/debug-overlay.ts',
  tree: 'elements/chunks/tree.ts',
};

const URLS = 'virtual:chunk-urls';

export const ENTRY = 'elements/bundle.ts';

/**
 * Whether a module goes in the core: all that the entry imports statically does, but the entry does
 * not. Its URL may carry a query or another name, so no chunk can import it.
 */
export function isCore(id, graph) {
  if (id === `\0${URLS}`) return false;
  const importers = new Set(graph.getModuleInfo(id).importers);
  for (const importer of importers) {
    for (const next of graph.getModuleInfo(importer).importers) importers.add(next);
  }
  return importers.has(join(root, ENTRY));
}

/** A bundler plugin that names the chunks, and gives their URLs as `virtual:chunk-urls`. */
export const chunks = {
  name: 'chunks',
  resolveId: (id) => (id === URLS ? `\0${URLS}` : undefined),
  load(id) {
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
