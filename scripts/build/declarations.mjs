import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../paths.mjs';

/** The engine and the elements as one TypeScript program, whose declarations go to a folder. */
export function createProgram(outDir) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  return ts.createProgram(fileNames, {
    ...options,
    // `npm run typecheck` does the checking.
    noCheck: true,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: root,
    outDir,
  });
}

export function buildDeclarations(program) {
  const { diagnostics } = program.emit();
  if (diagnostics.length === 0) return;
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}
