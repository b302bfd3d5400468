import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runFolder } from './paths.js';

/** A new folder of these files, outside the checkout, in which the packed package resolves. */
export function createProject(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(runFolder, 'project-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** A strict tsconfig.json, as a user of a bundler would have. */
export function tsconfig(compilerOptions: object = {}, rest: object = {}): string {
  return JSON.stringify({
    compilerOptions: {
      target: 'ES2022',
      module: 'ESNext',
      moduleResolution: 'bundler',
      lib: ['ES2022', 'DOM', 'DOM.Iterable'],
      types: [],
      strict: true,
      skipLibCheck: true,
      noEmit: true,
      ...compilerOptions,
    },
    ...rest,
  });
}
