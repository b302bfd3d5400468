// Renders docs/ into the site, as manual/<page>.html.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { root } from '../../paths.mjs';
import { demoFolder } from '../demos.mjs';
import { readContents } from './contents.mjs';
import { layout, overview } from './layout.mjs';
import { createMarkdown } from './markdown.mjs';

const folder = join(demoFolder, 'manual');
const docs = join(root, 'docs');
const OVERVIEW = 'index';
const SECTIONS = 'virtual:manual-sections';

const pageNames = () => [
  ...new Set(readContents().flatMap(({ entries }) => entries.map(({ name }) => name))),
];
const isPage = (name) => name === OVERVIEW || pageNames().includes(name);
const isPageFile = (id) => dirname(id) === folder && id.endsWith('.html');

/** @type {ReturnType<typeof createMarkdown> | undefined} */
let markdownReady;
const loadMarkdown = () => (markdownReady ??= createMarkdown());

async function readPage(name) {
  return (await loadMarkdown()).page(readFileSync(join(docs, `${name}.md`), 'utf8'));
}

async function renderPage(name) {
  const { escape, inline } = await loadMarkdown();
  const groups = readContents().map(({ heading, entries }) => ({
    heading: inline(heading),
    entries: entries.map((entry) => ({
      name: entry.name,
      title: inline(entry.title),
      topic: inline(entry.topic),
    })),
  }));
  if (name === OVERVIEW) {
    return layout(groups, { name, title: 'The manual', html: overview(groups), headings: [] });
  }
  const { html, sections } = await readPage(name);
  const headings = sections
    .filter(({ level }) => level === 2)
    .map(({ anchor, heading }) => ({ anchor, heading: escape(heading) }));
  return layout(groups, {
    name,
    title: escape(sections[0].heading),
    html: html.replaceAll('<img src="images/', `<img src="../../docs/images/`),
    headings,
  });
}

/** What the search looks through. */
async function listSections() {
  const pages = await Promise.all(
    pageNames().map(async (name) => {
      const { sections } = await readPage(name);
      return sections.map(({ anchor, heading, text, names }) => ({
        id: `${name}.html#${anchor}`,
        page: sections[0].heading,
        heading,
        text,
        names,
      }));
    }),
  );
  return pages.flat();
}

function servePages(server) {
  server.middlewares.use((request, response, next) => {
    const image = /^\/docs\/images\/([\w.-]+)$/.exec(request.url ?? '')?.[1];
    if (image) request.url = `/@fs${join(docs, 'images', image)}`;
    const asked = /^\/manual\/(?:([\w-]+)\.html)?(?:\?|$)/.exec(request.url ?? '');
    const name = asked?.[1] ?? OVERVIEW;
    if (!asked || !isPage(name)) return next();
    renderPage(name)
      .then((html) => server.transformIndexHtml(`/manual/${name}.html`, html))
      .then((html) => {
        response.writeHead(200, { ...server.config.server.headers, 'Content-Type': 'text/html' });
        response.end(html);
      }, next);
  });
}

/** @returns {import('vite').Plugin} */
export function manual() {
  return {
    name: 'manual',
    enforce: 'pre',
    config(_config, { command }) {
      if (command !== 'build') return undefined;
      const input = [OVERVIEW, ...pageNames()].map((name) => join(folder, `${name}.html`));
      return { build: { rolldownOptions: { input } } };
    },
    resolveId(id) {
      if (id === SECTIONS) return `\0${SECTIONS}`;
      return isPageFile(id) ? id : undefined;
    },
    async load(id) {
      if (id === `\0${SECTIONS}`) return `export default ${JSON.stringify(await listSections())};`;
      return isPageFile(id) ? renderPage(basename(id, '.html')) : undefined;
    },
    configureServer: servePages,
  };
}
