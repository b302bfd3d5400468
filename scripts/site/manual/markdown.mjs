// A page of docs/ as HTML for the site, and as plain sections for its search.
import MarkdownIt from 'markdown-it';
import { createCodeRenderer } from './code.mjs';

/** @typedef {{ anchor: string, heading: string, level: number, text: string }} Section */

/** As GitHub names a heading, so that one link serves the repository and the site. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

const textOf = (inline) => inline.children.map(({ content }) => content || ' ').join('');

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
      sections.push({ anchor, heading, level: Number(token.tag.slice(1)), text: '' });
    } else if (token.type === 'inline' && tokens[index - 1].type !== 'heading_open') {
      sections.at(-1).text += `${textOf(token)} `;
    }
  });
  return sections;
}

export async function createMarkdown() {
  const renderCode = await createCodeRenderer();
  const markdown = new MarkdownIt({ html: true });
  const { rules } = markdown.renderer;
  rules.fence = (tokens, index) => renderCode(tokens[index].content, tokens[index].info.trim());
  // A wide table scrolls by itself, by keyboard too.
  rules.table_open = () => '<div class="table" tabindex="0"><table>';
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
