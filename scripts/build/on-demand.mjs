import MagicString from 'magic-string';

const NAMESPACE_IMPORT = /^import \* as (\w+) from ('[^']+');$/gm;

/**
 * A bundler plugin that turns `import * as name from 'path'` and `onDemand(name)` into a dynamic
 * import. See src/support/on-demand.ts.
 */
export const fetchOnDemand = {
  name: 'fetch-on-demand',
  transform(code, id) {
    if (!id.endsWith('.ts') || !code.includes('onDemand(')) return undefined;
    const output = new MagicString(code);
    for (const { 0: statement, 1: name, 2: path, index } of code.matchAll(NAMESPACE_IMPORT)) {
      const call = `onDemand(${name})`;
      if (!code.includes(call)) continue;
      // As a type import it vanishes, and `typeof name` still means something.
      output.appendLeft(index + statement.indexOf('*'), 'type ');
      output.replaceAll(call, `onDemand(undefined, () => import(${path}))`);
      if (new RegExp(`(?<!typeof |[\\w./-])${name}\\.`).test(code)) {
        throw new Error(`${id}: "${name}" is loaded on demand, so reach it through its onDemand()`);
      }
    }
    return { code: output.toString(), map: output.generateMap({ hires: 'boundary' }) };
  },
};
