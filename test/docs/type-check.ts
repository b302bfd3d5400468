import { join } from 'node:path';
import ts from 'typescript';
import { createProject } from '../e2e/support/index.js';
import type { Sample } from './samples.js';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.ReactJSX,
  allowJs: true,
  checkJs: true,
  skipLibCheck: true,
  noEmit: true,
};

// Libraries are parsed once for all the samples.
const parsed = new Map<string, ts.SourceFile | undefined>();
const host = ts.createCompilerHost(OPTIONS);
const { getSourceFile } = host;
host.getSourceFile = (name, version): ts.SourceFile | undefined => {
  if (!parsed.has(name)) parsed.set(name, getSourceFile(name, version));
  return parsed.get(name);
};

/** What the compiler finds wrong with a sample, alone and against the packed package. */
export function typeErrors({ language, code }: Sample): string[] {
  const name = `sample.${language}`;
  // The page's script tag may be what registers the elements, so their types are always known.
  const folder = createProject({ [name]: code, 'page.ts': `import 'vectorium-engine/elements';` });
  const program = ts.createProgram({
    rootNames: [join(folder, name), join(folder, 'page.ts')],
    options: {
      ...OPTIONS,
      // JavaScript has no way to say "not null".
      strict: language.startsWith('ts'),
      types: code.includes("'node:") ? ['node'] : [],
    },
    host: { ...host, getCurrentDirectory: () => folder },
  });
  const file = program.getSourceFile(join(folder, name));
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start = 0, messageText }) =>
      `line ${code.slice(0, start).split('\n').length}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  );
}
