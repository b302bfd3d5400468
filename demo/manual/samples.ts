// Gives each sample a copy button, and runs those of markup beside their source.
import { writeLink } from '../playground/link.js';
import { copyOnClick } from '../site/copy.js';
import { create } from '../site/dom.js';
import { standalone } from '../site/script-tag.js';

/** Without specificity, so that a sample's own styles win. One that waits for the reader says so. */
const PREVIEW_STYLE = `<style>
  :where(html) { color-scheme: dark; background: light-dark(Canvas, #0b1020); font: 15px system-ui; height: 100% }
  :where(body) { margin: 0; min-height: 100%; display: flex; flex-direction: column; justify-content: center }
  :where(body > :not(vectorium-canvas)) { margin: 8px 16px }
  :where(body > button, body > vectorium-canvas[width]) { align-self: center }
  :where(body > button) { padding: 6px 18px; font: inherit }
  :where(body > vectorium-canvas:not([cover], [class], [style], [width])) { flex: 1; aspect-ratio: auto; min-height: 200px }
  body::after { position: fixed; inset: auto 0 10px; text-align: center; opacity: 0.6; pointer-events: none }
  body:has([trigger='click']:not([for]))::after { content: 'Click or tap here' }
  body:has([trigger='pointer']:not([for]), vectorium-pointer)::after { content: 'Move the pointer here' }
</style>`;

/** A sample may leave out the canvas around a lone child. */
function withCanvas(code: string): string {
  if (code.includes('<vectorium-canvas') || !code.includes('<vectorium-')) return code;
  return `<vectorium-canvas background="#0b1020">\n${code.replace(/^/gm, '  ')}\n</vectorium-canvas>`;
}

/** The playground takes one canvas of our elements, which keeps to its own box. */
const suitsPlayground = (markup: string): boolean =>
  !/<(?!\/?vectorium-|!--)|\s(cover|for)=/.test(markup) &&
  markup.split('<vectorium-canvas').length === 2;

/** A preview starts when it comes near the screen, so a long page loads none that is not read. */
const previews = new Map<Element, string>();
const nearScreen = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      (target as HTMLIFrameElement).srcdoc = previews.get(target)!;
      nearScreen.unobserve(target);
    }
  },
  { rootMargin: '200px' },
);

function addPreview(sample: HTMLElement, page: string): void {
  const preview = create('iframe', { title: 'The sample, running' });
  previews.set(preview, `<!doctype html>${PREVIEW_STYLE}<body>${page}`);
  nearScreen.observe(preview);
  sample.append(preview);
}

async function addPlaygroundLink(tools: HTMLElement, markup: string): Promise<void> {
  tools.prepend(create('a', { href: `../playground/${await writeLink(markup)}` }, 'Edit'));
}

export function equipSample(sample: HTMLElement): void {
  const source = sample.querySelector('.source')!;
  const code = source.textContent;
  const isLive = sample.classList.contains('live');
  const copy = create('button', { type: 'button' }, 'Copy');
  const tools = create('div', { className: 'sample-tools' }, copy);
  source.append(tools);
  const markup = withCanvas(code);
  copyOnClick(copy, () => (isLive ? standalone(markup) : code));
  if (!isLive) return;
  addPreview(sample, standalone(markup));
  if (suitsPlayground(markup)) void addPlaygroundLink(tools, markup);
}
