import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { type InlineConfig, type PluginOption, build } from 'vite';
import { asDocument, createProject, run } from '../support/index.js';

export const FRAMEWORKS = ['react', 'vue', 'svelte'] as const;
type Framework = (typeof FRAMEWORKS)[number];

const isCustomElement = (tag: string): boolean => tag.startsWith('vectorium-');
const PLUGINS: Record<Framework, () => PluginOption> = {
  react: () => [],
  vue: () => vue({ template: { compilerOptions: { isCustomElement } } }),
  svelte: () => svelte({ configFile: false }),
};

/** An app's sources by file name. */
export function sourcesOf(framework: Framework): Record<string, string> {
  const folder = fileURLToPath(new URL(framework, import.meta.url));
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
}

function configFor(framework: Framework, root: string): InlineConfig {
  return {
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [PLUGINS[framework]()],
    // Only development builds warn, and only there does StrictMode mount twice.
    define: { 'process.env.NODE_ENV': '"development"' },
    build: { minify: false },
  };
}

/** Builds an app against the packed package, and returns the folder to serve. */
export async function buildApp(framework: Framework, serverMarkup = ''): Promise<string> {
  const sources = sourcesOf(framework);
  const main = Object.keys(sources).find((name) => name.startsWith('main.'));
  const html = `<div id="app">${serverMarkup}</div><script type="module" src="${main}"></script>`;
  const root = createProject({ ...sources, 'index.html': asDocument(html) });
  await build(configFor(framework, root));
  return join(root, 'dist');
}

/** Renders the React app in Node, which imports the package as it is installed. */
export async function renderOnServer(): Promise<string> {
  const root = createProject(sourcesOf('react'));
  await build({
    ...configFor('react', root),
    ssr: { external: true },
    build: { ssr: 'server.tsx' },
  });
  return (await run([process.execPath, 'dist/server.js'], { cwd: root })).trim();
}
