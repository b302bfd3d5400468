import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';
import { dist, root } from '../paths.mjs';
import { ENTRY, chunks, isCore } from './chunks.mjs';
import { glsl } from './glsl.mjs';

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));

const common = {
  cwd: root,
  platform: 'browser',
  plugins: [glsl],
  transform: { target: 'es2022' },
  checks: { bundlerTimings: false },
};

async function write(input, output) {
  const bundle = await rolldown({ ...common, ...input });
  await bundle.write({ dir: dist, sourcemap: true, minify: false, ...output });
  await bundle.close();
}

/** `vectorium-engine` and `vectorium-engine/elements`: a file a module, for bundlers to shake. */
export function buildLibrary() {
  return write(
    { input: ['src/index.ts', 'elements/index.ts'], external: /^[\w@](?!:)[^.]*(\.js)?$/ },
    { preserveModules: true, preserveModulesRoot: root },
  );
}

const scriptInput = {
  resolve: {
    conditionNames: ['browser', 'production', 'import', 'default'],
    alias: { 'color-name': beside('no-color-names.mjs') },
  },
  transform: { ...common.transform, inject: { HTMLElement: beside('html-element.mjs') } },
  // Importing `lit` would otherwise bring its template engine, which the elements do not use.
  treeshake: { moduleSideEffects: [{ test: /node_modules/, sideEffects: false }] },
};

const scriptOutput = {
  comments: false,
  // ASCII only, since a classic script is read in the encoding of its page.
  minify: { compress: { target: 'es2022' }, codegen: { asciiOnly: true } },
};

/** `dist/vectorium.js`, and beside it the core and the chunks that it loads. */
function buildModuleBundle(dir) {
  return write(
    {
      ...scriptInput,
      plugins: [glsl, chunks],
      input: { vectorium: ENTRY },
      preserveEntrySignatures: 'strict',
    },
    {
      ...scriptOutput,
      dir,
      chunkFileNames: 'vectorium-[name]-[hash:6].js',
      codeSplitting: {
        groups: [{ name: (id, graph) => (isCore(id, graph) ? 'core' : null) }],
      },
    },
  );
}

/** `dist/vectorium.global.js`: everything in one classic script. */
function buildGlobalBundle(dir) {
  return write(
    { ...scriptInput, input: { 'vectorium.global': 'elements/global.ts' } },
    {
      ...scriptOutput,
      dir,
      format: 'iife',
      name: 'VectoriumEngine',
      codeSplitting: false,
      strict: true,
      postBanner: '/*! Vectorium, MIT; see vectorium.licenses.txt */',
    },
  );
}

/** Writes the two script bundles into a folder. */
export async function buildScripts(dir) {
  await Promise.all([buildModuleBundle(dir), buildGlobalBundle(dir)]);
}
