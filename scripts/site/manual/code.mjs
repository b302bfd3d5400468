// A fenced block as coloured HTML. Markup that draws something is marked for the page to run.
import { createCssVariablesTheme, createHighlighter } from 'shiki';

const LANGUAGES = ['html', 'css', 'js', 'jsx', 'ts', 'tsx', 'json', 'sh', 'vue', 'svelte'];
const theme = createCssVariablesTheme({ name: 'site', variablePrefix: '--code-' });

const DRAWS = /<vectorium-(emitter|sprite|text)|\bspawn\(|\bburst\(/;
/** Such a sample shows how to load the script, from an address of the reader's choice. */
const LOADS_BY_ITSELF = /vectorium(\.global)?\.js/;

/** @returns {Promise<(code: string, language: string) => string>} */
export async function createCodeRenderer() {
  const highlighter = await createHighlighter({ themes: [theme], langs: LANGUAGES });
  return (code, language) => {
    const lang = LANGUAGES.includes(language) ? language : 'text';
    const isLive = lang === 'html' && DRAWS.test(code) && !LOADS_BY_ITSELF.test(code);
    const source = highlighter.codeToHtml(code.trimEnd(), { lang, theme: theme.name });
    return `<div class="${isLive ? 'sample live' : 'sample'}"><div class="source">${source}</div></div>`;
  };
}
