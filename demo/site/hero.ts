// The first page's picture is made from the very text that is shown beside it.
import { burst, type VectoriumCanvas } from 'vectorium-engine/elements';
import { writeLink } from '../playground/link.js';
import { copyOnClick } from './copy.js';
import { byId, offerChoices } from './dom.js';
import { highlight } from './highlight.js';
import { PITCHES } from './pitches.js';
import { standalone } from './script-tag.js';

export function startHero(): void {
  const code = byId('hero-code');
  const pause = byId('pause');
  let canvas: VectoriumCanvas;

  const setPaused = (paused: boolean): void => {
    canvas.paused = paused;
    pause.textContent = paused ? 'Play' : 'Pause';
  };

  offerChoices(byId('looks'), Object.keys(PITCHES), (name) => {
    const markup = PITCHES[name];
    const parsed = new DOMParser().parseFromString(markup, 'text/html');
    canvas = document.importNode(parsed.querySelector('vectorium-canvas')!, true);
    byId('sky').replaceChildren(canvas);
    byId('sky').dataset.pitch = name;
    setPaused(false);
    code.replaceChildren(highlight(standalone(markup), 'html'));
    void writeLink(markup).then((hash) => {
      if (byId('sky').dataset.pitch !== name) return;
      byId<HTMLAnchorElement>('edit').href = `playground/${hash}`;
    });
  });

  pause.addEventListener('click', () => setPaused(!canvas.paused));
  byId('confetti').addEventListener('click', (event) => void burst({ from: event }));
  copyOnClick(byId('copy-hero'), () => code.textContent);
}
