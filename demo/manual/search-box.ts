import { byId, create } from '../site/dom.js';
import type { Hit } from './search.js';

const field = byId<HTMLInputElement>('query');
const found = byId('found');
const box = field.parentElement!;
const status = found.querySelector('p')!;
const list = found.querySelector('ul')!;

const loadSearch = (): Promise<typeof import('./search.js')> => import('./search.js');

function itemOf({ address, title, excerpt: [before, word, after] }: Hit): HTMLElement {
  const content = [create('b', {}, title), before, create('mark', {}, word), after];
  return create('li', {}, create('a', { href: address }, ...content));
}

function describe(shown: number, total: number): string {
  if (!total) return 'Nothing found';
  return shown < total ? `The best ${shown} of ${total}` : `${total} found`;
}

async function showHits(): Promise<void> {
  try {
    const { search } = await loadSearch();
    const { hits, total } = search(field.value);
    status.textContent = describe(hits.length, total);
    list.replaceChildren(...hits.map(itemOf));
  } catch {
    status.textContent = 'The search did not load. Reload the page to try again.';
  }
  found.hidden = !field.value.trim();
}

/** It waits for the index, which a quick typist can beat. */
async function openBestHit(): Promise<void> {
  await showHits();
  list.querySelector('a')?.click();
}

function onKey(event: KeyboardEvent): void {
  const stops = [field, ...list.querySelectorAll('a')];
  const place = stops.indexOf(event.target as HTMLAnchorElement);
  if (event.key === 'ArrowDown') stops[place + 1]?.focus();
  else if (event.key === 'ArrowUp') stops[place - 1]?.focus();
  else if (event.key === 'Enter' && event.target === field) void openBestHit();
  else if (event.key === 'Escape') {
    field.focus();
    field.value = '';
    found.hidden = true;
  } else return;
  event.preventDefault();
}

export function startSearchBox(): void {
  field.addEventListener('focus', showHits);
  field.addEventListener('input', showHits);
  box.addEventListener('keydown', onKey);
  list.addEventListener('click', () => (found.hidden = true));
  for (const type of ['pointerdown', 'focusin']) {
    document.addEventListener(type, ({ target }) => {
      if (!box.contains(target as Node)) found.hidden = true;
    });
  }
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === field || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    field.focus();
  });
}
