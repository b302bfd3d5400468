import 'vectorium-engine/elements';
import { copyOnClick } from '../site/copy.js';
import { create } from '../site/dom.js';
import { highlight } from '../site/highlight.js';
import { standalone } from '../site/script-tag.js';
import { EFFECTS, type Effect } from './effects.js';

function cardOf([id, { title, markup, script, replays }]: [string, Effect]): HTMLElement {
  const stage = create('div', { className: 'effect', innerHTML: markup });
  const header = create('header', {}, create('h2', {}, title));
  if (replays) {
    const onclick = (): string => (stage.innerHTML = markup);
    header.append(create('button', { type: 'button', onclick }, 'Again'));
  }

  const code = create('pre', { className: 'code', tabIndex: 0 }, highlight(markup, 'html'));
  if (script) {
    code.append(
      highlight('\n<script type="module">\n', 'html'),
      highlight(script.replace(/^(?=.)/gm, '  '), 'ts'),
      highlight('</script>', 'html'),
    );
  }
  const copy = header.appendChild(create('button', { type: 'button' }, 'Copy'));
  copyOnClick(copy, () => standalone(code.textContent));
  return create('figure', { id: `${id}-effect` }, stage, create('figcaption', {}, header, code));
}

document.querySelector('main')!.append(...Object.entries(EFFECTS).map(cardOf));
// The scripts look for their elements, so they come after the cards.
for (const run of Object.values(import.meta.glob('./*.js'))) void run();
