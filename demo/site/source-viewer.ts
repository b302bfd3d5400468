// Shows a demo's files in a dialog whenever the address ends in #source/<demo>.
import { copyOnClick } from './copy.js';
import { byId, offerChoices } from './dom.js';
import { highlight } from './highlight.js';

export function startSourceViewer(): void {
  const dialog = byId<HTMLDialogElement>('source');
  const code = byId('source-code');
  const links = [...document.querySelectorAll<HTMLAnchorElement>('.card .source-link')];
  let opener: HTMLAnchorElement | undefined;

  async function follow(): Promise<void> {
    const link = links.find(({ hash }) => hash === location.hash);
    if (!link) return dialog.close();
    opener = link;
    const card = link.closest<HTMLElement>('.card')!;
    const demo = card.dataset.demo!;
    byId('source-title').textContent = card.querySelector('h3')!.textContent;
    byId<HTMLAnchorElement>('source-run').href = `${demo}/`;
    byId('source-files').replaceChildren();
    code.textContent = 'Loading…';
    if (!dialog.open) dialog.showModal();
    try {
      const files = (await import('./sources.js')).sourcesOf(demo);
      offerChoices(byId('source-files'), [...files.keys()], (name) => {
        code.replaceChildren(highlight(files.get(name)!, name.split('.').at(-1)!));
        code.scrollTo(0, 0);
      });
    } catch {
      code.textContent = 'The source could not be fetched. Reload the page to try again.';
    }
  }

  dialog.addEventListener('close', () => {
    if (dialog.open) return;
    if (location.hash === opener?.hash) history.replaceState(null, '', '#demos');
    opener?.focus();
  });
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || target === byId('source-close')) dialog.close();
  });
  copyOnClick(byId('copy-source'), () => code.textContent);
  addEventListener('hashchange', follow);
  void follow();
}
