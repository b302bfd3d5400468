// A page of docs/ as HTML for the site, and as plain sections for its search.
import MarkdownIt from 'markdown-it';
import { createCodeRenderer } from './code.mjs';

/**
 * `names` are those that its tables define: the code in their first column.
 * @typedef {{ anchor: string, heading: string, level: number, text: string, names: string }} Section
 */

/** A table with a cell longer than this is prose, which a phone shows a row at a time. */
const SHORT_CELL = 40;

/** As GitHub names a heading, so that one link serves the repository and the site. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

const textOf = (inline) =>
  inline.children.map(({ type, content }) => (type === 'softbreak' ? ' ' : content)).join('');

/** Where a link between files of the repository leads on the site. */
function addressOnSite(href) {
  const demo = /^\.\.\/demo\/([\w-]+)/.exec(href)?.[1];
  if (demo) return `../#source/${demo}`;
  if (href.startsWith('../README.md')) return '../';
  if (href.startsWith('../')) throw new Error(`The manual links to ${href}, which the site lacks.`);
  return href.replace(/^([\w-]+)\.md\b/, '$1.html');
}

/** Gives each heading its anchor, and gathers the prose under it. */
function findSections(tokens) {
  /** @type {Section[]} */
  const sections = [];
  tokens.forEach((token, index) => {
    if (token.type === 'heading_open') {
      const heading = textOf(tokens[index + 1]);
      let anchor = anchorOf(heading);
      for (let repeat = 1; sections.some((other) => other.anchor === anchor); repeat++) {
        anchor = `${anchorOf(heading)}-${repeat}`;
      }
      token.attrSet('id', anchor);
      sections.push({ anchor, heading, level: Number(token.tag.slice(1)), text: '', names: '' });
    } else if (token.type === 'inline' && tokens[index - 1].type !== 'heading_open') {
      const section = sections.at(-1);
      const text = textOf(token);
      const isCell = tokens[index + 1].type === 'td_close';
      const isFirstCell = isCell && tokens[index - 2].type === 'tr_open';
      if (text && tokens[index + 1].type !== 'th_close')
        section.text += text + (isCell ? ' · ' : ' ');
      if (isFirstCell && token.content.startsWith('`')) section.names += `${text} `;
    }
  });
  return sections;
}

/** Opens a table, and labels its cells with their columns' headings, for when rows are stacked. */
function openTable(tokens, start) {
  const headings = [];
  let column = 0;
  let isProse = false;
  for (let index = start; tokens[index].type !== 'table_close'; index++) {
    const token = tokens[index];
    if (token.type === 'tr_open') column = 0;
    if (token.type === 'th_open') headings.push(textOf(tokens[index + 1]));
    if (token.type !== 'td_open') continue;
    token.attrSet('data-label', headings[column++]);
    isProse ||= textOf(tokens[index + 1]).length > SHORT_CELL;
  }
  // A wide table scrolls by itself, by keyboard too.
  return `<div class="${isProse ? 'table stacks' : 'table'}" tabindex="0"><table>`;
}

export async function createMarkdown() {
  const renderCode = await createCodeRenderer();
  const markdown = new MarkdownIt({ html: true });
  const { rules } = markdown.renderer;
  rules.fence = (tokens, index) => renderCode(tokens[index].content, tokens[index].info.trim());
  rules.table_open = openTable;
  rules.table_close = () => '</table></div>';
  rules.link_open = (tokens, index, options, _env, renderer) => {
    tokens[index].attrSet('href', addressOnSite(tokens[index].attrGet('href')));
    return renderer.renderToken(tokens, index, options);
  };
  return {
    escape: markdown.utils.escapeHtml,
    /** @param {string} source */
    inline: (source) => markdown.renderInline(source),
    /** @param {string} source */
    page(source) {
      const tokens = markdown.parse(source, {});
      const sections = findSections(tokens);
      return { sections, html: markdown.renderer.render(tokens, markdown.options, {}) };
    },
  };
}
