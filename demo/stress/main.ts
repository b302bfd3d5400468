import { detectFeatures } from 'vectorium-engine';
import 'vectorium-engine/elements';

const MAX_COUNT = 8_000_000;
const OPENING_COUNTS = { none: 100_000, low: 30_000, medium: 150_000, high: 600_000 };
/** Milliseconds between looks at the frame rate. */
const TICK = 500;

const canvas = document.querySelector('vectorium-canvas')!;
const scene = document.querySelector('vectorium-scene')!;
const emitter = document.querySelector('vectorium-emitter')!;
const quality = document.querySelector('vectorium-quality')!;
const form = document.querySelector('form')!;
const figures = document.getElementById('figures')!;
const { gpuTier, webgl } = detectFeatures();
const control = (name: string): HTMLInputElement =>
  form.elements.namedItem(name) as HTMLInputElement;

let count = 0;
/** For the first few seconds the page fits the count to the machine, unless someone takes over. */
let fittingTicks = 8;
let frames = 0;
let countedSince = 0;

function setCount(wanted: number): void {
  count = Math.max(0, Math.min(wanted, MAX_COUNT));
  emitter.setAttribute('count', String(count));
}

function look(zoom: number): void {
  const { activeScene } = canvas;
  const camera = activeScene.getCamera();
  camera.setZoom(zoom);
  camera.centerOn(activeScene.getWorldWidth() / 2, activeScene.getWorldHeight() / 2);
}

function describeBatch(): void {
  control('note').value =
    canvas.renderer.backend === 'software'
      ? `The software backend needs no batches${webgl ? ', so the slider switches to WebGL1' : ''}.`
      : `Up to ${Number(control('batch').value).toLocaleString('en')} sprites a draw call.`;
}

function showFigures(): void {
  const { sprites, fps, frameTime, cpuTime, drawCalls, bytesUploaded, memory, ...rest } =
    canvas.metrics;
  const rows = {
    Sprites: sprites.toLocaleString('en'),
    FPS: fps.toFixed(),
    Frame: `${frameTime.toFixed(1)} ms`,
    CPU: `${cpuTime.toFixed(1)} ms`,
    'Draw calls': drawCalls,
    Uploaded: `${(bytesUploaded / 1e6).toFixed(1)} MB`,
    Memory: `${(memory / 1e6).toFixed(1)} MB`,
    Backend: rest.backend,
    Quality: rest.quality,
  };
  Object.entries(rows)
    .flat()
    .forEach((text, i) => {
      const cell =
        figures.children[i] ?? figures.appendChild(document.createElement(i % 2 ? 'dd' : 'dt'));
      cell.textContent = String(text);
    });
  describeBatch();
}

/** Judges by the last tick alone, since the metrics' average lags behind a change of count. */
function adjustCount(): void {
  const fps = (frames * 1000) / (performance.now() - countedSince);
  const running = frames > 0;
  frames = 0;
  countedSince = performance.now();
  if (!running) return;
  if (control('auto').checked && fps > 30) setCount(count + 1000 * Math.ceil(count / 10_000 + 4));
  // The first ticks hold the page's own start, and 30 Hz may be a battery saver.
  else if (fittingTicks-- > 0 && fittingTicks < 6 && fps < 27 && count > 30_000) {
    setCount(1000 * Math.ceil(count / 2000));
  }
}

const actions: Record<string, (input: HTMLInputElement) => unknown> = {
  add: ({ value }) => setCount(count + Number(value)),
  pattern: ({ value }) => emitter.setAttribute('pattern', value),
  culling: ({ checked }) => scene.toggleAttribute('culling', checked),
  overview: () => look(1 / Number(control('world').value)),
  backend: ({ value }) => canvas.setAttribute('backend', value),
  world({ value }) {
    canvas.activeScene.setWorldScale(Number(value));
    look(1);
  },
  quality({ value }) {
    quality.toggleAttribute('auto', value === 'auto');
    quality.setAttribute('level', value === 'auto' ? 'high' : value);
  },
  batch({ value }) {
    canvas.renderer.setMaxBatchSize(Number(value));
    if (canvas.renderer.backend !== 'software') return;
    canvas.setAttribute('backend', (control('backend').value = 'webgl1'));
  },
};

function act({ target, type }: Event): void {
  const input = target as HTMLInputElement;
  if (type === 'click' && input.type !== 'button') return;
  fittingTicks = 0;
  actions[input.name]?.(input);
  // Attributes are applied in a microtask. A still canvas then needs a frame to show the change.
  setTimeout(() => {
    if (!canvas.engine.running) canvas.step(0);
    showFigures();
  });
}

for (const option of form.querySelectorAll('option')) {
  option.disabled = option.value.startsWith('webgl') && Number(option.value.at(-1)) > webgl;
}
control('batch').disabled = !webgl;
setCount(OPENING_COUNTS[gpuTier]);
await canvas.ready;
canvas.engine.on('frame', () => frames++);
form.addEventListener('click', act);
form.addEventListener('input', act);
showFigures();
setInterval(() => {
  adjustCount();
  showFigures();
}, TICK);
