import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist, root } from '../paths.mjs';

const BUNDLED = {
  Vectorium: '.',
  Lit: 'node_modules/lit',
  earcut: 'node_modules/earcut',
  'modern-gif': 'node_modules/modern-gif',
};

/** The notices of everything inside the two script bundles. */
export function buildLicenses(folder = dist) {
  const notices = Object.entries(BUNDLED).map(
    ([name, source]) => `${name}\n\n${readFileSync(join(root, source, 'LICENSE'), 'utf8')}`,
  );
  writeFileSync(join(folder, 'vectorium.licenses.txt'), notices.join('\n\n---\n\n'));
}
