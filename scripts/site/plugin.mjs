import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../paths.mjs';
import { demoFolder, findDemos, thumbnailOf } from './demos.mjs';

function card({ name, title, description }) {
  const picture = existsSync(join(demoFolder, thumbnailOf(name)))
    ? `<img src="./${thumbnailOf(name)}" alt="" width="640" height="400" fetchpriority="low" />`
    : `<div class="no-picture" aria-hidden="true">${title}</div>`;
  return `<li class="card" data-demo="${name}">
    ${picture}
    <h3><a href="${name}/">${title}</a></h3>
    <a class="source-link" href="#source/${name}"
      >Source<span class="unseen"> of ${title}</span></a>
    <p>${description.replaceAll('<', '&lt;')}</p>
  </li>`;
}

/** Without Markdown's backticks, and with no line break between a number and its unit. */
const plain = (text) => text.replaceAll('`', '').replace(/(?<=\d)\s+(?=(ms|kB)\b)/g, '&nbsp;');

/** The README's figures, which so stand in one place: its list items that open in bold. */
function figures() {
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  const [section] = /^## Figures$[^]*?^## /m.exec(readme);
  const items = [...section.matchAll(/^- \*\*(.+?)\*\* (.*(?:\n {2}.*)*)/gm)];
  return items.map(([, figure, rest]) => `<li><b>${figure}</b> ${plain(rest)}</li>`);
}

function complete(html, { path }) {
  const folder = path.split('/').slice(1, -1);
  const demos = findDemos();
  if (!folder.length) {
    html = html
      .replace('<!-- figures -->', () => figures().join('\n'))
      .replace('<!-- gallery -->', () => demos.map(card).join('\n'));
  }
  if (demos.some(({ name }) => name === folder[0])) {
    const link = `<a class="source-link" href="../#source/${folder[0]}">Source</a>`;
    html = html.replace('</header>', `${link}</header>`);
  }
  // Without an icon a browser asks the host's root for one, which may not be the site's.
  return html
    .replace(/<link rel="icon"[^>]*>/, '')
    .replace('</head>', '<link rel="icon" href="/art/logo.svg" /></head>');
}

/**
 * Fills the first page's figures and gallery, links each demo to its source, and gives every page the icon.
 * @returns {import('vite').Plugin}
 */
export function gallery() {
  return { name: 'gallery', transformIndexHtml: { order: 'pre', handler: complete } };
}
