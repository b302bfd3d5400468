// The first page's picture is made from the very text that is shown beside it.
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { writeLink } from '../playground/link.js';
import { copyOnClick } from './copy.js';
import { byId, offerChoices } from './dom.js';
import { EXAMPLES } from './examples.js';
import { highlight } from './highlight.js';

const SCRIPT = '<script type="module" src="dist/vectorium.js"></script>';

export function startHero(): void {
  const code = byId('hero-code');
  const pause = byId('pause');
  let canvas: VectoriumCanvas;

  const setPaused = (paused: boolean): void => {
    canvas.paused = paused;
    pause.textContent = paused ? 'Play' : 'Pause';
  };

  offerChoices(byId('looks'), ['Galaxy', 'Wave', 'Fireworks', 'Network'], (name) => {
    const markup = EXAMPLES[name];
    const parsed = new DOMParser().parseFromString(markup, 'text/html');
    canvas = document.importNode(parsed.querySelector('vectorium-canvas')!, true);
    byId('sky').replaceChildren(canvas);
    setPaused(false);
    code.replaceChildren(highlight(`${SCRIPT}\n${markup}`, 'html'));
    void writeLink(markup).then((hash) => {
      byId<HTMLAnchorElement>('edit').href = `playground/${hash}`;
    });
  });

  pause.addEventListener('click', () => setPaused(!canvas.paused));
  copyOnClick(byId('copy-hero'), () => code.textContent);
}
