import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const demo = fileURLToPath(new URL('../../../demo', import.meta.url));
const ENTRIES = ['vectorium-engine', 'vectorium-engine/elements'];
/** Other people's libraries, and the data that the site's build makes. None reaches into the engine. */
const OUTSIDE = [
  'd3-axis',
  'd3-scale',
  'd3-selection',
  'minisearch',
  'virtual:elements',
  'virtual:manual-sections',
];

/** What a file imports from beyond `demo/`, other than those. */
function privateImports(file: string, text: string): string[] {
  const scripts = [...text.matchAll(/<script[^>]*\ssrc="([^"]+)"/g)].map(([, src]) => `./${src}`);
  const imports = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
  return [...(file.endsWith('.html') ? scripts : []), ...imports].filter((name) =>
    name.startsWith('.')
      ? !resolve(demo, dirname(file), name).startsWith(demo + sep)
      : ![...ENTRIES, ...OUTSIDE].includes(name),
  );
}

it('the demos and the site import only the public entries, their own files and known libraries', () => {
  const files = readdirSync(demo, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /\.(ts|js|html)$/.test(file),
  );
  expect(files).toContain(join('site', 'main.ts'));
  for (const file of files) {
    expect(privateImports(file, readFileSync(join(demo, file), 'utf8')), file).toEqual([]);
  }
});

it.each([
  ['a/main.ts', "import type { World } from '../../src/world/world.js';"],
  ['a/main.ts', "await import('../../elements/canvas.js');"],
  ['a/main.ts', "export * from 'vectorium-engine/src/index.js';"],
  ['a/index.html', '<script type="module" src="../../elements/index.ts"></script>'],
])('that check catches, in %s, %s', (file, text) => {
  expect(privateImports(file, text)).toHaveLength(1);
});
