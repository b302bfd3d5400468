// The editor's text is the one truth. Controls edit it; the widget, the notes and the link follow.
import 'vectorium-engine/elements';
import { copyOnClick } from '../site/copy.js';
import { byId, create } from '../site/dom.js';
import { EXAMPLES } from '../site/examples.js';
import { highlight } from '../site/highlight.js';
import { standalone } from '../site/script-tag.js';
import { readMarkup, type Blueprint, type Note } from './blueprint.js';
import { Controls } from './controls.js';
import { withPresetExpanded } from './expand.js';
import { STARTERS } from './hints.js';
import { MAX_MARKUP_BYTES, readLink, writeLink } from './link.js';
import { Preview } from './preview.js';
import { lineAt, withAttribute, withChildren } from './source-text.js';
import { whyHeavy } from './weight.js';

const MAX_NOTES = 20;
/** Milliseconds of rest before the address follows an edit; browsers limit how often it may. */
const ADDRESS_DELAY = 400;

const editor = byId<HTMLTextAreaElement>('editor');
const examples = byId<HTMLSelectElement>('examples');
const preview = new Preview(byId('stage'), showNotes);
const controls = new Controls(byId('controls'), { setAttribute, addElement, expand });

let markupNotes: Note[] = [];
/** False for a link's markup, however it is edited, until the visitor agrees to a heavy one. */
let mayBeHeavy = true;
let addressTimer: number | undefined;
/** How many addresses have been followed. */
let visits = 0;

function showNotes(): void {
  const notes = [...markupNotes, ...preview.notes];
  const lines = notes
    .slice(0, MAX_NOTES)
    .map(({ message, offset }) =>
      offset === undefined ? message : `Line ${lineAt(editor.value, offset)}: ${message}`,
    );
  if (notes.length > MAX_NOTES) lines.push(`And ${notes.length - MAX_NOTES} more.`);
  const list = byId('notes');
  // Left alone when nothing changed, or a screen reader would read it out on every key.
  if (list.textContent !== lines.join(''))
    list.replaceChildren(...lines.map((line) => create('li', {}, line)));
}

function showLinkProblem(message = ''): void {
  byId('link-problem').textContent = message;
}

function update(): void {
  const markup = editor.value;
  const language = markup.length > MAX_MARKUP_BYTES ? 'txt' : 'html';
  byId('colored').replaceChildren(highlight(`${markup}\n`, language));
  const { canvas, notes } = readMarkup(markup);
  const weight = canvas && !mayBeHeavy ? whyHeavy(canvas) : undefined;
  byId('consent').hidden = !weight;
  byId('weight').textContent = weight ?? '';
  if (weight) preview.clear();
  else if (canvas) preview.show(canvas);
  controls.show(canvas);
  markupNotes = notes;
  showNotes();
}

/** Puts the markup in the address and gives that; or says why it does not fit. */
async function updateAddress(): Promise<string | undefined> {
  const markup = editor.value;
  const { hash } = location;
  const visit = visits;
  try {
    const address = new URL(await writeLink(markup), location.href).href;
    // An edit or another link may have come while it was being packed.
    const isCurrent = markup === editor.value && hash === location.hash && visit === visits;
    if (isCurrent) history.replaceState(null, '', address);
    return address;
  } catch (error) {
    history.replaceState(null, '', location.pathname);
    showLinkProblem(`The markup cannot be shared. ${(error as Error).message}`);
  }
}

function scheduleAddress(): void {
  showLinkProblem();
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(updateAddress, ADDRESS_DELAY);
}

function edited(): void {
  examples.value = '';
  update();
  scheduleAddress();
}

function setAttribute(offset: number, name: string, text: string | null): void {
  editor.value = withAttribute(editor.value, offset, name, text);
  edited();
}

function addElement({ offset }: Blueprint, tag: string): void {
  const opening = STARTERS[tag] ? `${tag} ${STARTERS[tag]}` : tag;
  editor.value = withChildren(editor.value, offset!, [`<${opening}></${tag}>`]);
  edited();
  // It is its parent's first child, and the controls go in the order of the markup.
  const legends = [...byId('controls').querySelectorAll('legend')];
  const legend = legends.find(({ textContent }) => tag === `vectorium-${textContent}`);
  legend?.parentElement!.querySelector<HTMLElement>('input, select')?.focus();
}

function expand(emitter: Blueprint): void {
  // A new entry in the history, so that Back returns to the preset.
  history.pushState(null, '', location.href);
  editor.value = withPresetExpanded(editor.value, emitter, preview.setting);
  edited();
  editor.setSelectionRange(emitter.offset!, emitter.offset!);
  editor.focus();
}

function load(markup: string): void {
  const example = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === markup);
  examples.value = example ?? '';
  mayBeHeavy = example !== undefined;
  editor.value = markup;
  preview.clear();
  update();
}

async function followAddress(): Promise<void> {
  const { hash } = location;
  visits++;
  clearTimeout(addressTimer);
  showLinkProblem();
  try {
    const markup = hash ? await readLink(hash) : EXAMPLES.Galaxy;
    if (hash === location.hash) load(markup);
  } catch (error) {
    showLinkProblem((error as Error).message);
    if (!editor.value) load(EXAMPLES.Galaxy);
  }
}

examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.addEventListener('change', () => {
  // A new entry in the history, so that Back returns to what this replaces.
  history.pushState(null, '', location.href);
  load(EXAMPLES[examples.value]);
  scheduleAddress();
});
editor.addEventListener('input', edited);
byId('run').addEventListener('click', () => {
  mayBeHeavy = true;
  update();
  editor.focus({ preventScroll: true });
});
copyOnClick(byId('copy-markup'), () => standalone(editor.value));
copyOnClick(byId('copy-link'), updateAddress);
addEventListener('hashchange', followAddress);
void followAddress();
