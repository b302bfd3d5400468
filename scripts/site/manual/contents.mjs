// The README's table of pages is the manual's navigation, so the two cannot disagree.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../paths.mjs';

const SECTION = /^## Manual\n([^]*?)(?=^## |(?![^]))/m;
const ROW = /^\| \[(.+?)\]\(docs\/([\w-]+)\.md\) +\| (.+?) +\|$/gm;

/** @typedef {{ name: string, title: string, topic: string }} Entry `topic` is Markdown. */

/** @returns {{ heading: string, entries: Entry[] }[]} */
export function readContents() {
  const section = SECTION.exec(readFileSync(join(root, 'README.md'), 'utf8'))?.[1] ?? '';
  const groups = section
    .split(/^### /m)
    .slice(1)
    .map((group) => ({
      heading: group.slice(0, group.indexOf('\n')),
      entries: [...group.matchAll(ROW)].map(([, title, name, topic]) => ({ name, title, topic })),
    }));
  if (groups.length) return groups;
  throw new Error('README.md needs "## Manual", with a table of pages under each "### Heading".');
}
