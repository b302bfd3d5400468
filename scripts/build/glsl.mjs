// Minifiers leave strings alone, so shaders are compacted as they become modules.

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const CONTINUED_LINE = /\\\r?\n/g;
/** Captured, so that splitting on it keeps it. */
const DIRECTIVE = /^[ \t]*(#.*)$/m;

function compactStatements(code) {
  return (
    code
      .replace(/ ?([{}()[\];,=?:]) ?/g, '$1')
      // Beside an operator, but never between two: `a - -b` is not `a--b`.
      .replace(/(?<=[\w)\].]) (?=[-+*/%<>!&|^])|(?<=[-+*/%<>!&|^]) (?=[\w(.])/g, '')
      .replace(/(?<![\w.])(\d+\.)0+(?!\w)/g, '$1')
      .replace(/(?<![\w.])0(\.\d)/g, '$1')
  );
}

/** Drops comments and needless white space. Each directive keeps its own line, and its spaces. */
export function compactGlsl(text) {
  return text
    .replace(CONTINUED_LINE, '')
    .replace(COMMENT, ' ')
    .split(DIRECTIVE)
    .map((part) => part.trim().replace(/\s+/g, ' '))
    .filter(Boolean)
    .map((part) => (part.startsWith('#') ? part : compactStatements(part)))
    .join('\n');
}

/** A shader file as a JavaScript module. It ends its last line, so that files can be joined. */
export const glslModule = (text) => `export default ${JSON.stringify(`${compactGlsl(text)}\n`)};`;

/** Lets Rolldown and Vite import `.glsl` files. */
export const glsl = {
  name: 'glsl',
  transform: (text, id) =>
    id.endsWith('.glsl') ? { code: glslModule(text), map: { mappings: '' } } : undefined,
};
