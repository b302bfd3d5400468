// Light colouring by pattern. The name of each group is the class of what it matches.
import { create } from './dom.js';

const KEYWORDS =
  'as async await break class const continue else export extends false for from function if ' +
  'import in interface let new null of override readonly return static super this throw true ' +
  'type undefined while';

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), 'g');

const GRAMMARS: Record<string, RegExp> = {
  html: anyOf(
    /(?<comment><!--[^]*?(?:-->|$))/,
    /(?<keyword><\/?[a-z!][\w-]*|\/?>)/,
    /(?<name>\b[\w-]{1,40}(?==))/,
    /(?<string>"[^"]*")/,
  ),
  ts: anyOf(
    /(?<comment>\/\/.*|\/\*[^]*?\*\/)/,
    /(?<string>'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`[^`]*`)/,
    new RegExp(`(?<keyword>\\b(?:${KEYWORDS.replaceAll(' ', '|')})\\b)`),
    /(?<name>\b\d[\w.]*)/,
  ),
  css: anyOf(
    /(?<comment>\/\*[^]*?\*\/)/,
    /(?<keyword>[^\s{};][^\n{};]*(?= \{))/,
    /(?<name>[\w-]+(?=:\s))/,
    /(?<string>'[^'\n]*'|#[\da-f]{3,8}\b)/,
  ),
};

/** The code as text and spans. `language` is a file extension; an unknown one stays plain. */
export function highlight(code: string, language: string): DocumentFragment {
  const result = document.createDocumentFragment();
  let end = 0;
  for (const match of GRAMMARS[language] ? code.matchAll(GRAMMARS[language]) : []) {
    const [kind] = Object.entries(match.groups!).find(([, text]) => text !== undefined)!;
    result.append(code.slice(end, match.index), create('span', { className: kind }, match[0]));
    end = match.index + match[0].length;
  }
  result.append(code.slice(end));
  return result;
}
