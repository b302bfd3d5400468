import { FrameAnimation, RectNode, SpriteNode, type Frame, type Tween } from 'vectorium-engine';
import 'vectorium-engine/elements';
import * as art from './art.js';

/** What each mode does, and the settings that it reads. */
const MODES: Record<string, [about: string, settings: string]> = {
  resize: ['The scene is the view: a pixel of the art is a pixel of the page.', ''],
  stretch: ['The design size is pulled to fill the view, whatever its shape.', ''],
  letterbox: [
    'The design size is scaled to fit, aligned, and clipped to its box.',
    'integer-scale align-x align-y',
  ],
  fixed: [
    'The design size is shown at the zoom that you choose, and aligned.',
    'integer-scale zoom align-x align-y',
  ],
  zoom: [
    'The scene is as large as fills the view at the zoom that you choose.',
    'integer-scale zoom',
  ],
  'auto-zoom': [
    'It zooms as far as still shows the design size, and the scene fills the rest.',
    'integer-scale',
  ],
};
const SKY = ['#ffe9c2', '#ffdcc0', '#e6dcdc', '#bfdcf0', '#9cd0f5', '#7fc0f2', '#69adec'];
/** The meadow's origin is the middle of the scene's bottom edge; this is where the grass is. */
const GROUND = -24;
const REACH = 2000;

const widget = document.querySelector('vectorium-canvas')!;
const form = document.querySelector('form')!;
const show = (id: string, text: string): void =>
  void (document.getElementById(id)!.textContent = text);

function applySettings(): void {
  const [about, settings] = MODES[new FormData(form).get('scale-mode') as string];
  show('about', about);
  for (const field of form.querySelectorAll<HTMLInputElement>('[name]')) {
    field.disabled = !`scale-mode pixelated ${settings}`.split(' ').includes(field.name);
    widget.setAttribute(field.name, field.type === 'checkbox' ? `${field.checked}` : field.value);
  }
}
form.oninput = applySettings;
applySettings();

await widget.ready;
const scene = widget.activeScene!;
const meadow = scene.root.find('meadow')!;

function block(x: number, y: number, width: number, height: number, color: string): void {
  meadow.add(new RectNode({ x, y, width, height, color }));
}

// Each band lies over the one before it, so that no seam shows at a fractional zoom.
[...SKY].reverse().forEach((color, i) => {
  const top = i ? GROUND - (SKY.length - i) * 14 : -REACH;
  block(-REACH, top, 2 * REACH, 8 - top, color);
});
for (const [color, height, phase] of [
  ['#a9c9d6', 26, 1],
  ['#7fbf9e', 13, 4],
] as const) {
  for (let x = -960; x < 960; x += 4) {
    const top = Math.round(height * (1 + 0.45 * Math.sin(x / 27 + phase) + 0.2 * Math.sin(x / 11)));
    block(x, GROUND - top, 5, top + 1, color);
  }
}
block(-REACH, GROUND, 2 * REACH, 32, '#5fbf4a');
block(-REACH, GROUND + 3, 2 * REACH, 32, '#3f9442');
block(-REACH, GROUND + 6, 2 * REACH, 32, '#7a4f38');
for (let x = -960; x < 960; x += 7) {
  block(x, GROUND + 5, 3, 2 + (x & 1), '#3f9442');
  block(x + 2, GROUND + 11 + ((x * x) % 11), 2, 1, x & 1 ? '#96684a' : '#5e3b2c');
}

for (const x of [-190, -70, -46, 72, 170]) {
  meadow.add(new SpriteNode({ frame: art.tree, x, y: GROUND + (x === -46 ? 2 : 0) }));
}
for (const x of [-86, 30, 52]) meadow.add(new SpriteNode({ frame: art.mushroom, x, y: GROUND }));
for (const [x, y] of [
  [-170, -100],
  [-62, -104],
  [10, -112],
  [56, -92],
  [150, -120],
]) {
  meadow
    .add(new SpriteNode({ frame: art.cloud, x, y }))
    .tween(
      { to: { x: x + 16 }, duration: 9, easing: 'sine-in-out' },
      { repeat: Infinity, yoyo: true },
    );
}

function animated(frames: Frame[], seconds: number, x: number, y: number): SpriteNode {
  const animation = new FrameAnimation(frames, { durations: seconds, direction: 'pingpong' });
  return meadow.add(new SpriteNode({ animation, x, y }));
}

for (const x of [0, 14, 28]) animated(art.coin, 0.14, x, x === 14 ? -60 : -54);
const slime = animated(art.slime, 0.4, -14, GROUND);
animated(art.bird, 0.16, -20, -82).tween(
  [
    { to: { x: 70 }, duration: 4, easing: 'sine-in-out' },
    { to: { scaleX: -1 }, duration: 0 },
    { to: { x: -20 }, duration: 4, easing: 'sine-in-out' },
    { to: { scaleX: 1 }, duration: 0 },
  ],
  { repeat: Infinity },
);

let hop: Tween[] = [];
function hopTo(x: number): void {
  const half = scene.getWorldWidth() / 2 - 8;
  for (const tween of hop) tween.cancel();
  hop = [
    slime.tween({ to: { x: Math.round(Math.max(-half, Math.min(x, half))) }, duration: 0.6 }),
    slime.tween([
      { to: { y: GROUND - 28 }, duration: 0.3, easing: 'quad-out' },
      { to: { y: GROUND }, duration: 0.3, easing: 'quad-in' },
    ]),
  ];
}

meadow.on('click', ({ localX }) => hopTo(localX));
meadow.on('pointermove', ({ x, y }) => show('pointer', `${Math.floor(x)}, ${Math.floor(y)}`));
scene.inputManager.on('keydown', ({ key }) => {
  if (key === 'ArrowLeft' || key === 'ArrowRight')
    hopTo(slime.x + (key === 'ArrowLeft' ? -32 : 32));
});
scene.add({
  resize: () =>
    show('size', [scene.getWorldWidth(), scene.getWorldHeight()].map(Math.round).join(' × ')),
});
