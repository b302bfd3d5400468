// AssemblyScript: the kernel of workspace.ts.
export { relax } from './_relax';
export { search } from './_search';
