import 'vectorium-engine/elements';
import type { VectoriumEmitter } from 'vectorium-engine/elements';

const canvas = document.querySelector('vectorium-canvas')!;
const dots = document.querySelector('vectorium-emitter')!;
const confetti = document.querySelector<VectoriumEmitter>('#confetti')!;
const button = document.querySelector('button')!;

// The same density on a phone as on a wide screen.
new ResizeObserver(() => {
  dots.count = Math.round((canvas.clientWidth * canvas.clientHeight) / 6000);
}).observe(canvas);

button.addEventListener('click', () => {
  const from = button.getBoundingClientRect();
  const within = canvas.getBoundingClientRect();
  confetti.burst(140, from.x + from.width / 2 - within.x, from.y - within.y);
});
