import { type Outcome, attempt, tool } from '../support/run.js';
import { createProject, tsconfig } from '../support/project.js';

type Checker = (files: Record<string, string>) => Promise<Outcome>;

function checker(command: string[], config: string): Checker {
  return (files) => attempt(command, { cwd: createProject({ ...files, 'tsconfig.json': config }) });
}

/** Each framework's own type checker, run on some files against the packed package. */
export const CHECKERS = {
  react: checker([tool('tsc')], tsconfig({ jsx: 'react-jsx' })),
  vue: checker([tool('vue-tsc')], tsconfig({}, { vueCompilerOptions: { strictTemplates: true } })),
  svelte: checker(
    [tool('svelte-check'), '--output', 'machine', '--tsconfig', 'tsconfig.json'],
    tsconfig({ verbatimModuleSyntax: true }, { include: ['*.svelte'] }),
  ),
};
