// A demo is any folder of demo/ with an index.html, other than the site's own pages.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../paths.mjs';

export const demoFolder = join(root, 'demo');

/** Where a demo's picture is, from the first page. */
export const thumbnailOf = (name) => `site/thumbnails/${name}.webp`;

/** What people come for. The gallery opens with these. */
const LEADING = ['effects', 'horde', 'scatter', 'ball-pit', 'presets', 'hero'];
const rankOf = (name) => (LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length);

function describe(name) {
  const html = readFileSync(join(demoFolder, name, 'index.html'), 'utf8');
  const title = /<title>([^<]+)<\/title>/.exec(html)?.[1].trim();
  const description = /<meta\s+name="description"\s+content=(["'])(.+?)\1/s.exec(html)?.[2];
  if (title && description) return { name, title, description };
  throw new Error(`demo/${name}/index.html needs a <title> and a <meta name="description">.`);
}

/**
 * Every demo: the leading ones, then by title. The title and the description are HTML, as the page
 * has them.
 * @returns {{ name: string, title: string, description: string }[]}
 */
export function findDemos() {
  return readdirSync(demoFolder)
    .filter((name) => name !== 'playground' && existsSync(join(demoFolder, name, 'index.html')))
    .map(describe)
    .sort((a, b) => rankOf(a.name) - rankOf(b.name) || a.title.localeCompare(b.title, 'en'));
}
