/** Built or not, this module is one folder below the site's root. */
export const SITE = new URL(/* @vite-ignore */ '..', import.meta.url).href;

/** The classic bundle, since a module would need CORS of the site's host, and fails on `file://`. */
export const SCRIPT_URL = `${SITE}dist/vectorium.global.js`;
export const SCRIPT_TAG = `<script src="${SCRIPT_URL}" defer></script>`;

/** Markup as it must be to work in any page: with the script, and the site's art by its address. */
export function standalone(markup: string): string {
  const body = markup
    .replace(/(?<=["'=])(\.\.\/)?art\//g, `${SITE}art/`)
    .replace(
      /import (\{[^}]*\}) from 'vectorium-engine(\/elements)?'/g,
      'const $1 = VectoriumEngine',
    );
  return body.includes(SCRIPT_URL) ? body : `${SCRIPT_TAG}\n${body}`;
}
