import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../e2e/support/index.js';

export interface Sample {
  /** The page and the line of the opening fence, as in `docs/install.md:12`. */
  place: string;
  language: string;
  code: string;
}

export interface Page {
  path: string;
  /** The page less its samples. */
  prose: string;
  samples: Sample[];
}

const FENCE = /^( *)(`{3,})(\S*).*\n([^]*?)^ *\2 *$/gm;

function readPage(path: string): Page {
  const text = readFileSync(join(checkout, path), 'utf8');
  const samples = [...text.matchAll(FENCE)].map(({ index, 1: indent, 3: language, 4: code }) => ({
    place: `${path}:${text.slice(0, index).split('\n').length}`,
    language,
    code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));
  return { path, prose: text.replace(FENCE, ''), samples };
}

/** The README and every page of the manual. */
export const pages: Page[] = [
  'README.md',
  ...readdirSync(join(checkout, 'docs')).map((name) => `docs/${name}`),
]
  .filter((path) => path.endsWith('.md') && existsSync(join(checkout, path)))
  .map(readPage);

/** Every sample in one of these languages. */
export function samplesIn(...languages: string[]): Sample[] {
  return pages
    .flatMap((page) => page.samples)
    .filter(({ language }) => languages.includes(language));
}
