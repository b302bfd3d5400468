import { fileURLToPath } from 'node:url';
import MagicString from 'magic-string';
import { rolldown } from 'rolldown';
import { minify } from 'terser';
import { dist, root } from '../paths.mjs';
import { shortMemberNames } from './short-names.mjs';
import { compactTemplates } from './compact-templates.mjs';
import { glsl } from './glsl.mjs';
import { fetchOnDemand } from './on-demand.mjs';

const common = {
  cwd: root,
  platform: 'browser',
  transform: { target: 'es2022' },
  checks: { bundlerTimings: false },
};

// Browsers resolve colour names themselves; the table is for Node.
const withoutColorNames = {
  name: 'without-color-names',
  resolveId: (id) => (id === 'color-name' ? '\0color-name' : undefined),
  load: (id) => (id === '\0color-name' ? 'export default {}' : undefined),
};

// Lit's browser build needs this one global to load, and every entry must load in Node. Of its
// style helpers, lit-styles.mjs has only `css`.
const litWithoutDom = {
  name: 'lit-without-dom',
  transform(code, id) {
    if (!id.endsWith('reactive-element.js')) return undefined;
    const output = new MagicString(code);
    output.replace('extends HTMLElement', 'extends(globalThis.HTMLElement??Object)');
    output.replace(/export\{CSSResult,.*?\}/, 'export{css}');
    return { code: output.toString(), map: output.generateMap({ hires: 'boundary' }) };
  },
};

const leanLitStyles = {
  name: 'lean-lit-styles',
  resolveId: (id) =>
    id === './css-tag.js' ? fileURLToPath(new URL('lit-styles.mjs', import.meta.url)) : undefined,
};

let shortNames;

// Terser folds constants and groups functions better; the bundler's minifier then names better.
const terser = {
  name: 'terser',
  async renderChunk(code, _chunk, { format }) {
    shortNames ??= shortMemberNames();
    const props = Object.fromEntries([...shortNames].map(([name, short]) => [`$${name}`, short]));
    const regex = new RegExp(`^(${[...shortNames.keys()].join('|')})$`);
    const result = await minify(code, {
      ecma: 2022,
      module: format === 'es',
      sourceMap: true,
      mangle: { module: false, toplevel: false, properties: { builtins: true, regex } },
      nameCache: { props: { props } },
      // Inlining a function into its caller would make a closure on each call.
      compress: { passes: 2, hoist_funs: true, reduce_funcs: false, inline: 1, keep_fargs: false },
      format: { comments: false },
    });
    return { code: result.code, map: result.map };
  },
};

async function write(input, output) {
  const bundle = await rolldown({ ...common, ...input });
  await bundle.write({ dir: dist, sourcemap: true, minify: false, ...output });
  await bundle.close();
}

/** `vectorium-engine` and `vectorium-engine/elements`: a file a module, for bundlers to shake. */
export function buildLibrary() {
  return write(
    {
      input: ['src/index.ts', 'elements/index.ts'],
      external: /^[\w@](?!:)[^.]*(\.js)?$/,
      plugins: [glsl, compactTemplates],
    },
    { preserveModules: true, preserveModulesRoot: root },
  );
}

const script = {
  plugins: [withoutColorNames, litWithoutDom, leanLitStyles, glsl, compactTemplates, terser],
  resolve: { conditionNames: ['browser', 'production', 'import', 'default'] },
  optimization: { inlineConst: { mode: 'all', pass: 3 } },
  // Importing `lit` would otherwise bring its template engine, which the elements do not use.
  treeshake: { moduleSideEffects: [{ test: /node_modules/, sideEffects: false }] },
};
// ASCII only, since a classic script is read in the encoding of its page.
const minified = {
  topLevelVar: true,
  comments: false,
  minify: { compress: { target: 'es2022' }, codegen: { asciiOnly: true } },
};
const postBanner = '/*! Vectorium, MIT; see vectorium.licenses.txt */';

/** `dist/vectorium.js`, and beside it the parts that it loads. */
function buildModuleBundle(dir) {
  return write(
    {
      ...script,
      plugins: [fetchOnDemand, ...script.plugins],
      input: { vectorium: 'elements/bundle.ts' },
      preserveEntrySignatures: 'strict',
    },
    {
      ...minified,
      dir,
      chunkFileNames: 'vectorium-[name]-[hash:6].js',
      // Lazy parts import the core, never the entry, whose URL may carry a query or another name.
      codeSplitting: {
        groups: [{ name: 'core', tags: ['$initial'], test: (id) => !id.endsWith('bundle.ts') }],
      },
    },
  );
}

/** `dist/vectorium.global.js`: everything in one classic script. */
function buildGlobalBundle(dir) {
  return write(
    { ...script, input: { 'vectorium.global': 'elements/global.ts' } },
    {
      ...minified,
      dir,
      format: 'iife',
      name: 'VectoriumEngine',
      codeSplitting: false,
      strict: true,
      postBanner,
    },
  );
}

/** Writes the two script bundles into a folder. */
export async function buildScripts(dir) {
  await Promise.all([buildModuleBundle(dir), buildGlobalBundle(dir)]);
}
