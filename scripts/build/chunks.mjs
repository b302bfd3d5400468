import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { root } from '../paths.mjs';

/** What `dist/vectorium.js` fetches on demand: each module by the name that `loadChunk` is given. */
export const CHUNKS = {
  animation: 'src/assets/animated-image.ts',
  assets: 'src/assets/loader.ts',
  camera: 'elements/chunks/camera.ts',
  collisions: 'src/effects/collisions/collisions.ts',
  cover: 'elements/chunks/cover.ts',
  engine: 'elements/chunks/engine.ts',
  forces: 'elements/chunks/forces.ts',
  gif: 'src/assets/gif.ts',
  input: 'src/input/dom.ts',
  parsers: 'src/assets/parsers.ts',
  particles: 'elements/chunks/particles.ts',
  picture: 'src/engine/picture.ts',
  sleep: 'src/engine/sleeper.ts',
  software: 'src/render/software/index.ts',
  stats: 'src/engine/debug-overlay.ts',
  tree: 'elements/chunks/tree.ts',
};

const URLS = 'virtual:chunk-urls';

/** Chunks that have their own copies of stateless modules which another chunk holds too. */
const COPIED = {
  parsers: /src[\\/]assets[\\/](formats[\\/]|parse-|decode|foreign-files|frame-animation)/,
  forces:
    /src[\\/]effects[\\/](forces[\\/](?!types)|pointer-(?!modes)|hover|lines|links|sprite-range|check-length)/,
};

/** The chunk whose copies a module imports: it is that chunk's entry, or a copy marked `?name`. */
const copierOf = (id) =>
  Object.keys(COPIED).find((name) => id === join(root, CHUNKS[name]) || id?.endsWith(`?${name}`));
const originalOf = (id) => id.replace(/\?\w+$/, '');

/** The other builds hold these parts from the start; this one has stand-ins that fetch them. */
const STAND_INS = {
  '/input/load-dom.js': 'elements/chunks/load-input.ts',
};

/** Small modules that the entry does not import, but more than one chunk does. They go in the core. */
const SHARED = ['src/input/events.ts'];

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
    const replaced = Object.keys(STAND_INS).find((ending) => id.endsWith(ending));
    if (replaced) return join(root, STAND_INS[replaced]);
    const copier = copierOf(importer);
    if (!copier) return undefined;
    const resolved = await this.resolve(id, originalOf(importer));
    return COPIED[copier].test(resolved.id) ? `${resolved.id}?${copier}` : resolved;
  },
  load(id) {
    if (id !== originalOf(id)) {
      return { code: readFileSync(originalOf(id), 'utf8'), moduleType: 'ts' };
    }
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
