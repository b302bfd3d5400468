import { byId } from '../site/dom.js';
import { equipSample } from './samples.js';
import { startSearchBox } from './search-box.js';

/** Where layout.css has room for the contents beside the text. */
const wide = matchMedia('(min-width: 860px)');
const contents = byId<HTMLDetailsElement>('contents');

function placeContents(): void {
  contents.open = wide.matches;
  const current = contents.querySelector<HTMLElement>('[aria-current]');
  if (current && wide.matches) contents.scrollTop = current.offsetTop - contents.clientHeight / 3;
}

placeContents();
wide.addEventListener('change', placeContents);
startSearchBox();
for (const sample of document.querySelectorAll<HTMLElement>('.sample')) equipSample(sample);
