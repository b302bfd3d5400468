// What surrounds a page of the manual. Titles and headings arrive here as HTML.

function navigation(groups, current) {
  const item = ({ name, title }) =>
    name === current.name
      ? `<li><a href="${name}.html" aria-current="page">${title}</a>${outline(current)}</li>`
      : `<li><a href="${name}.html">${title}</a></li>`;
  return groups
    .map(({ heading, entries }) => `<h2>${heading}</h2><ul>${entries.map(item).join('')}</ul>`)
    .join('');
}

function outline({ headings }) {
  const items = headings.map(
    ({ anchor, heading }) => `<li><a href="#${anchor}">${heading}</a></li>`,
  );
  return items.length ? `<ul>${items.join('')}</ul>` : '';
}

function neighbours(groups, { name }) {
  const entries = groups.flatMap((group) => group.entries);
  const index = entries.findIndex((entry) => entry.name === name);
  if (index < 0) return '';
  const link = (entry, rel, label) =>
    entry
      ? `<a rel="${rel}" href="${entry.name}.html"><small>${label}</small>${entry.title}</a>`
      : '';
  return `<nav class="neighbours" aria-label="Neighbouring pages">
    ${link(entries[index - 1], 'prev', 'Before')}${link(entries[index + 1], 'next', 'Next')}
  </nav>`;
}

/** The body of the manual's first page. */
export function overview(groups) {
  const card = ({ name, title, topic }) =>
    `<li><a href="${name}.html">${title}</a><span>${topic}</span></li>`;
  const lists = groups.map(
    ({ heading, entries }) =>
      `<h2>${heading}</h2><ul class="topics">${entries.map(card).join('')}</ul>`,
  );
  return `<h1>The manual</h1>
    <p>Start with <a href="install.html">Installing</a>, or go to what you want to make.
    The <a href="../api/">API reference</a> has every class and option.</p>${lists.join('')}`;
}

/** @param {{ name: string, title: string, html: string, headings: object[] }} page */
export function layout(groups, page) {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${page.title} · Vectorium</title>
    <link rel="stylesheet" href="../site/demo.css" />
    <link rel="stylesheet" href="./layout.css" />
    <link rel="stylesheet" href="./prose.css" />
    <script type="module" src="./main.ts"></script>
  </head>
  <body>
    <a class="skip" href="#content">Skip to the text</a>
    <header class="masthead">
      <a class="brand" href="../"><img src="/art/logo.svg" alt="" width="26" height="26" />Vectorium</a>
      <nav aria-label="Site">
        <a href="./">Manual</a><a href="../api/">API</a><a href="../playground/">Playground</a>
      </nav>
      <search>
        <input id="query" type="search" placeholder="Search  /" aria-label="Search the manual"
          autocomplete="off" spellcheck="false" />
        <div id="found" hidden><p role="status"></p><ul></ul></div>
      </search>
    </header>
    <details id="contents">
      <summary>Contents</summary>
      <nav aria-label="Manual">${navigation(groups, page)}</nav>
    </details>
    <main id="content" class="prose">${page.html}${neighbours(groups, page)}</main>
  </body>
</html>`;
}
