// Rewrites the report of the public API, or with `--check` fails when it is out of date.
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { buildDeclarations, createProgram } from './build/declarations.mjs';
import { root } from './paths.mjs';
import { findUnnameableTypes } from './unnameable-types.mjs';

// One report for all the entries, so that each may use types that another exports.
const ENTRIES = `
export * from './src/index.js';
import * as elementsEntry from './elements/index.js';
import * as moduleBundle from './elements/bundle.js';
export { elementsEntry, moduleBundle };
`;

const check = process.argv.includes('--check');
// Anything under node_modules would count as another package, and go unreported.
const folder = mkdtempSync(join(tmpdir(), 'vectorium-api-'));
const entry = join(folder, 'entries.d.ts');

/** API Extractor cannot follow `typeof import(…)`, so the report has it as a string. */
function quoteModuleTypes(file) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(/typeof import\('.*?'\)/g, '"$&"'));
}

function extract() {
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
        // Hidden base classes and keyword tables are part of the promise too.
        includeForgottenExports: true,
        reportFileName: 'public',
        reportFolder: join(root, '.ci'),
        reportTempFolder: folder,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'none' },
          'ae-forgotten-export': { logLevel: 'none', addToApiReportFile: false },
        },
      },
    },
  });
  return Extractor.invoke(config, { localBuild: !check, printApiReportDiff: check });
}

try {
  buildDeclarations(createProgram(folder));
  writeFileSync(join(folder, 'package.json'), '{ "name": "vectorium-engine", "type": "module" }');
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  quoteModuleTypes(join(folder, 'elements/bundle.d.ts'));
  writeFileSync(entry, ENTRIES);
  const { succeeded, apiReportChanged } = extract();
  if (check && apiReportChanged) console.error('If that change is meant, run "npm run api".');
  const report = readFileSync(join(folder, 'public.api.md'), 'utf8');
  const problems = findUnnameableTypes(/```ts([^]*)```/.exec(report)[1]);
  for (const problem of problems) console.error(problem);
  process.exitCode = succeeded && problems.length === 0 ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
