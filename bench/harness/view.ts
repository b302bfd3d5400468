import type { SuiteReport, Verdict } from './report.js';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function table([headings, ...rows]: string[][]): HTMLElement {
  const row = (tag: 'th' | 'td', cells: string[]): HTMLElement =>
    element('tr', '', ...cells.map((text) => element(tag, '', text)));
  const body = rows.map((cells, i) => {
    const made = row('td', cells);
    made.classList.toggle('group', cells[1] !== rows[i - 1]?.[1]);
    made.classList.toggle('ours', cells[0].startsWith('Vectorium'));
    return made;
  });
  const whole = element(
    'table',
    '',
    element('thead', '', row('th', headings)),
    element('tbody', '', ...body),
  );
  const scroller = element('div', 'scroller', whole);
  scroller.tabIndex = 0;
  return scroller;
}

function verdict({ label, value, bound, met }: Verdict): HTMLElement {
  return element(
    'li',
    met ? 'met' : 'missed',
    element('strong', '', value),
    element('span', '', label),
    element('small', '', `${met ? 'Met' : 'Missed'}: ${bound}`),
  );
}

export function showSuite({
  title,
  about,
  rows,
  notes,
  errors,
  verdicts,
}: SuiteReport): HTMLElement {
  return element(
    'section',
    '',
    element('h2', '', title),
    element('p', 'note', about),
    element('ul', 'verdicts', ...verdicts.map(verdict)),
    table(rows),
    ...errors.map((error) => element('p', 'missed', error)),
    ...notes.map((note) => element('p', 'note', note)),
  );
}
