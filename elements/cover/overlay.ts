import type { Emitter } from '../../src/effects/emitter.js';
import type { Vectorium } from '../../src/engine/vectorium.js';
import type { Scene } from '../../src/scene/scene.js';
import { lift } from './top-layer.js';

/** What the overlay needs of a `<vectorium-canvas>`. */
interface Canvas extends HTMLElement {
  readonly ready: Promise<void>;
  readonly engine: Vectorium;
  readonly activeScene: Scene;
}

/** The one canvas that all bursts share, while there are any. */
let canvas: Canvas | undefined;
let bursts = 0;

function createCanvas(): Canvas {
  const element = document.createElement('vectorium-canvas');
  element.setAttribute('cover', 'over');
  // With no box of its own, the page's rules for its own widgets have nothing to style.
  element.style.setProperty('all', 'initial', 'important');
  element.style.setProperty('display', 'contents', 'important');
  // Beside the body, which a page may replace or transform.
  document.documentElement.append(element);
  return element;
}

/** Resolves when an emitter has run its course, or can no longer be seen to. */
function run(emitter: Emitter, { engine, activeScene: scene }: Canvas): Promise<void> {
  return new Promise((resolve) => {
    scene.add(emitter);
    const stopWatching = engine.on('drawn', () => {
      if (engine.core.still || emitter.isIdle()) scene.remove(watcher);
    });
    // It is detached too if the page takes the canvas away.
    const watcher = {
      detach(): void {
        stopWatching();
        scene.remove(emitter);
        resolve();
      },
    };
    scene.add(watcher);
  });
}

/** Runs an emitter over the whole page, until it is idle. */
export async function showOverPage(emitter: Emitter): Promise<void> {
  if (!canvas?.isConnected) canvas = createCanvas();
  const own = canvas;
  bursts++;
  try {
    lift(own.shadowRoot!.querySelector('div')!);
    await own.ready;
    if (own.isConnected) await run(emitter, own);
  } finally {
    bursts--;
    if (bursts === 0) canvas.remove();
  }
}
