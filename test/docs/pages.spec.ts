import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { checkout } from '../e2e/support/index.js';
import { pages } from './samples.js';

const CHECKED = ['ts', 'tsx', 'js', 'jsx', 'vue', 'svelte', 'json', 'sh', 'html', 'css'];
const NOT_CODE = ['text', 'mermaid'];

function anchorsOf(file: string): string[] | undefined {
  const prose = pages.find(({ path }) => join(checkout, path) === file)?.prose;
  return prose?.match(/(?<=^#+ ).*/gm)?.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function leadsSomewhere(link: string, from: string): boolean {
  const [path, anchor] = link.split('#');
  const file = path ? join(checkout, dirname(from), path) : join(checkout, from);
  return existsSync(file) && (!anchor || (anchorsOf(file)?.includes(anchor) ?? true));
}

for (const { path, prose, samples } of pages) {
  test(`${path} has no unchecked sample and no dead link`, () => {
    const unchecked = samples.filter(
      ({ language }) => ![...CHECKED, ...NOT_CODE].includes(language),
    );
    expect(unchecked.map(({ place, language }) => `${place} "${language}"`)).toEqual([]);
    const links = prose.replace(/`[^`\n]*`/g, '').match(/(?<=\]\()(?!\w+:)[^)\s]+/g) ?? [];
    expect(links.filter((link) => !leadsSomewhere(link, path))).toEqual([]);
  });
}

test('README.md links to every page of the manual', () => {
  const readme = pages.find(({ path }) => path === 'README.md')!;
  const others = pages.filter((page) => page !== readme).map(({ path }) => path);
  expect(others.filter((path) => !readme.prose.includes(`](${path}`))).toEqual([]);
});
