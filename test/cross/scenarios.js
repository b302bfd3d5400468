// Each runs in the browser and returns what it saw; core.spec.ts judges it.
import './dist/vectorium.js';

const nextFrame = () => new Promise(requestAnimationFrame);
const nextEvent = (target, name) =>
  new Promise((resolve) => target.addEventListener(name, resolve, { once: true }));

async function frames(count) {
  for (let i = 0; i < count; i++) await nextFrame();
}

async function mount(backend, attributes = 'paused', content = '') {
  document.body.innerHTML = `
    <vectorium-canvas backend="${backend}" background="black" max-dpr="1" motion="always"
      style="width: 200px; height: 100px" ${attributes}>${content}</vectorium-canvas>`;
  const canvas = document.querySelector('vectorium-canvas');
  await canvas.ready;
  return canvas;
}

const spawnSquare = (canvas, more) =>
  canvas.world.spawn(1, { x: 50, y: 50, size: 20, color: '#ff8800', ...more });

async function colorAt(canvas, x, y) {
  const { data, width } = await canvas.snapshot();
  const start = (y * width + x) * 4;
  return [...data.subarray(start, start + 4)];
}

export const userAgent = () => navigator.userAgent;

export async function draw(backend) {
  const emitter = '<vectorium-emitter pattern="spiral" count="3000" color="gold" seed="1">';
  const canvas = await mount(backend, '', emitter);
  await nextEvent(canvas, 'vectorium-frame');
  const before = (await canvas.snapshot()).data;
  await frames(10);
  const after = (await canvas.snapshot()).data;
  const count = (test) => after.filter((value, i) => i % 4 === 0 && test(value, i)).length;
  return {
    backend: canvas.renderer.backend,
    sprites: canvas.world.count,
    lit: count((red, i) => red > 60 && after[i + 2] < red / 2),
    changed: count((red, i) => red !== before[i]),
  };
}

export async function directWrite(backend) {
  const canvas = await mount(backend);
  const index = spawnSquare(canvas);
  const { x } = canvas.world;
  const before = await colorAt(canvas, 50, 50);
  x[index] = 150;
  return { before, left: await colorAt(canvas, 50, 50), after: await colorAt(canvas, 150, 50) };
}

/** Enough sprites for the SIMD kernel. */
export async function motion(backend) {
  const canvas = await mount(backend);
  const first = canvas.world.spawn(50_001, { x: 50, y: 50, vx: 100, size: 0 });
  for (let i = 0; i < 10; i++) canvas.step(0.02);
  return [...new Set(canvas.world.x.subarray(first, first + 50_001).map(Math.round))];
}

export async function resize(backend) {
  const canvas = await mount(backend);
  canvas.style.cssText = 'width: 320px; height: 180px';
  await frames(3);
  spawnSquare(canvas, { x: 300, y: 160 });
  const { width, height } = await canvas.snapshot();
  return { width, height, corner: await colorAt(canvas, 300, 160) };
}

export async function contextLoss(backend) {
  const canvas = await mount(backend);
  spawnSquare(canvas);
  const before = await colorAt(canvas, 50, 50);
  const gl = canvas.shadowRoot
    .querySelector('canvas')
    .getContext(backend === 'webgl2' ? 'webgl2' : 'webgl');
  const extension = gl.getExtension('WEBGL_lose_context');
  const lost = nextEvent(canvas, 'vectorium-context-lost');
  extension.loseContext();
  await lost;
  await frames(1);
  const restored = nextEvent(canvas, 'vectorium-context-restored');
  extension.restoreContext();
  await restored;
  return { before, after: await colorAt(canvas, 50, 50), backend: canvas.renderer.backend };
}

export async function domMove(backend) {
  const canvas = await mount(backend, '');
  const { world } = canvas;
  spawnSquare(canvas);
  document.body.appendChild(document.createElement('section')).append(canvas);
  await frames(3);
  await nextEvent(canvas, 'vectorium-frame');
  return { sameWorld: canvas.world === world, color: await colorAt(canvas, 50, 50) };
}
