// Minifiers leave strings alone, so shaders and style sheets are compacted here.
import MagicString from 'magic-string';
import ts from 'typescript';

// Stands for a `${…}` while the text around it is compacted.
const HOLE = '\uE000';

/** Drops comments and needless white space from GLSL. */
export function compactGlsl(text) {
  const lines = text
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, (comment) => (comment.includes(HOLE) ? comment : ' '))
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' '));
  // A directive needs a line of its own, and a hole at a line's edge may bring one.
  const breaksBefore = (line) => line.startsWith('#') || line.startsWith(HOLE);
  const breaksAfter = (line) => /^#|\/\//.test(line) || line.endsWith(HOLE);
  return lines
    .map((line, index) => {
      const before = index > 0 && breaksBefore(line) && !line.startsWith('#version') ? '\n' : '';
      const after = index === lines.length - 1 ? '' : breaksAfter(line) ? '\n' : ' ';
      return before + line + after;
    })
    .join('')
    .replace(/\s*\n\s*/g, '\n')
    .replace(/^\s+(?=#version)/, '')
    .split('\n')
    .map((line) => (line.startsWith('#') ? line : compactStatements(line)))
    .join('\n');
}

function compactStatements(line) {
  return line
    .replace(/ +/g, ' ')
    .replace(/ ?([{}()[\];,=?:]) ?/g, '$1')
    .replace(/(?<=[\w)\].]) (?=[-+*/%<>!&|^])|(?<=[-+*/%<>!&|^]) (?=[\w(.])/g, '')
    .replace(/(?<![\w.])(\d+\.)0+(?![\w\uE000])/g, '$1')
    .replace(/(?<![\w.\uE000])0(\.\d)/g, '$1');
}

/** Drops comments and needless white space from CSS. */
export function compactCss(text) {
  return text
    .split(/("[^"]*"|'[^']*'|\/\*[^]*?\*\/)/)
    .map((part, index) => {
      if (index % 2) return part.startsWith('/*') ? '' : part;
      return part
        .replace(/\s+/g, ' ')
        .replace(/ ?([{};,]) ?/g, '$1')
        .replace(/: /g, ':')
        .replace(/;}/g, '}');
    })
    .join('')
    .trim();
}

function compactorFor(node, code) {
  if (ts.isTaggedTemplateExpression(node.parent)) {
    return node.parent.tag.getText() === 'css' ? compactCss : undefined;
  }
  const language = /\/\* (glsl|css) \*\/\s*$/.exec(code.slice(node.pos, node.getStart()))?.[1];
  return { glsl: compactGlsl, css: compactCss }[language];
}

/** The text parts of a template, as ranges without their delimiters. */
function textRanges(node) {
  const parts = ts.isTemplateExpression(node)
    ? [node.head, ...node.templateSpans.map((span) => span.literal)]
    : [node];
  return parts.map((part, i) => [part.getStart() + 1, part.end - (i < parts.length - 1 ? 2 : 1)]);
}

/** A bundler plugin for Lit's `css` templates and those that follow a `glsl` or `css` comment. */
export const compactTemplates = {
  name: 'compact-templates',
  transform(code, id) {
    if (!id.endsWith('.ts') || !/\/\* (glsl|css) \*\/|css`/.test(code)) return undefined;
    const output = new MagicString(code);
    const visit = (node) => {
      const compact = ts.isTemplateLiteral(node) && compactorFor(node, code);
      if (compact) {
        const ranges = textRanges(node);
        const text = ranges.map((range) => code.slice(...range)).join(HOLE);
        const parts = compact(text.replaceAll('\\n', '\n')).split(HOLE);
        ranges.forEach(([start, end], i) => start < end && output.update(start, end, parts[i]));
      }
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(id, code, ts.ScriptTarget.Latest, true));
    return { code: output.toString(), map: output.generateMap({ hires: 'boundary' }) };
  },
};
