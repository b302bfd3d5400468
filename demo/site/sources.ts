// The text of every demo's files. It is fetched when the first source is opened.
import shared from './demo.css?raw';

const FILES = import.meta.glob<string>(
  ['../*/**/*.{html,ts,js,css,glsl,json}', '!../{site,manual,playground,public}/**'],
  { query: '?raw', import: 'default', eager: true },
);

const FIRST = ['main.ts', 'index.html'];

/** A demo's files by name: the page, its entry, the rest, and the style sheet that all share. */
export function sourcesOf(demo: string): Map<string, string> {
  const folder = `../${demo}/`;
  const names = Object.keys(FILES)
    .filter((path) => path.startsWith(folder))
    .map((path) => path.slice(folder.length))
    .sort((a, b) => FIRST.indexOf(b) - FIRST.indexOf(a));
  return new Map(names.map((name) => [name, FILES[folder + name]])).set('../site/demo.css', shared);
}
