// Rewrites the report of the public API, or with `--check` fails when it is out of date.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { buildDeclarations, createProgram } from './build/declarations.mjs';
import { root } from './paths.mjs';

// One report for all the entries, so that each may use types that another exports.
const ENTRIES = `
export * from './src/index.js';
import * as elementsEntry from './elements/index.js';
import * as moduleBundle from './elements/bundle.js';
export { elementsEntry, moduleBundle };
`;

const check = process.argv.includes('--check');
const cache = join(root, 'node_modules/.cache');
mkdirSync(cache, { recursive: true });
const folder = mkdtempSync(join(cache, 'api-'));
const entry = join(folder, 'entries.d.ts');

function extract() {
  const asError = { logLevel: 'error', addToApiReportFile: false };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [entry],
          // Without skipLibCheck, a reference to a stripped declaration is a compiler error.
          compilerOptions: { target: 'es2022', module: 'nodenext', types: [], strict: true },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: 'public',
        reportFolder: join(root, '.ci'),
        reportTempFolder: folder,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'none' },
          'ae-forgotten-export': asError,
        },
      },
    },
  });
  return Extractor.invoke(config, { localBuild: !check, printApiReportDiff: check });
}

try {
  buildDeclarations(createProgram(folder));
  writeFileSync(join(folder, 'package.json'), '{ "name": "vectorium-engine", "type": "module" }');
  writeFileSync(entry, ENTRIES);
  const { succeeded, apiReportChanged } = extract();
  if (check && apiReportChanged) console.error('If that change is meant, run "npm run api".');
  process.exitCode = succeeded ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
