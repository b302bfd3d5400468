import 'vectorium-engine/elements';
import type { Rect } from 'vectorium-engine';
import { BOTTOM, LEFT, drawAxes } from './axes.js';
import { COUNT, GROUPS, boundsOf, color, groupOf, x, y } from './data.js';

const canvas = document.querySelector('vectorium-canvas')!;
const marker = document.querySelector<HTMLElement>('.marker')!;
const tooltip = marker.querySelector('p')!;
await canvas.ready;

const { world, activeScene: scene } = canvas;
const camera = scene.getCamera();
const everything = boundsOf();
let framed = everything;
let sizedFor = 0;
let picked = -1;

// The arrays are copied once, so a pan sends no points to the GPU.
world.spawn(COUNT, { shape: 'circle' });
world.write(0, COUNT, { x, y, color });
camera.minZoom = 0.2;

/** Fills the area inside the axes with a rectangle of the world. */
function frame(rect: Rect): void {
  const across = (camera.viewWidth - LEFT) / rect.width;
  const down = (camera.viewHeight - BOTTOM) / rect.height;
  framed = rect;
  camera.zoom = Math.max(camera.minZoom, 0.97 * Math.min(across, down));
  camera.centerOn(
    rect.x + (rect.width - LEFT / camera.zoom) / 2,
    rect.y + (rect.height + BOTTOM / camera.zoom) / 2,
  );
}

/** The marker is HTML, so that pointing at the plot does not draw it again. */
function placeMarker(): void {
  const at = camera.worldToScreen(x[picked], y[picked]);
  const { viewWidth, viewHeight } = camera;
  tooltip.hidden = !(at.x > LEFT && at.x < viewWidth && at.y > 0 && at.y < viewHeight - BOTTOM);
  if (tooltip.hidden) return;
  marker.style.inset = `${at.y}px auto auto ${at.x}px`;
  const towardsMiddle = (far: boolean): string => (far ? 'calc(-100% - 12px)' : '12px');
  tooltip.style.translate = `${towardsMiddle(at.x > viewWidth / 2)} ${towardsMiddle(at.y > 80)}`;
}

/** Names the point nearest to a place on screen, within `reach` pixels. */
function pick(screenX: number, screenY: number, reach: number): void {
  const at = camera.screenToWorld(screenX, screenY);
  picked = world.pick(at.x, at.y, reach / camera.zoom);
  if (picked >= 0) {
    const { name, rgb } = GROUPS[groupOf(picked)];
    marker.style.setProperty('--group', `rgb(${rgb})`);
    tooltip.textContent = `${name} #${picked}\nx ${x[picked].toFixed(2)}  y ${(-y[picked]).toFixed(2)}`;
  }
  placeMarker();
}

scene.add({
  resize: () => frame(framed),
  // A size is in world units, so it must shrink as the camera closes in. Not quite in step:
  // points grow a little on screen as they thin out.
  renderBackground() {
    if (sizedFor === camera.zoom) return;
    sizedFor = camera.zoom;
    world.write(0, COUNT, { size: (0.8 * camera.zoom ** 0.55) / camera.zoom });
  },
  render(renderer) {
    drawAxes(renderer, camera);
    placeMarker();
  },
});

const input = scene.inputManager;
input.on('pointerdown', (event) => event.overlay || pick(event.x, event.y, 20));
input.on('pointermove', (event) => {
  if (event.inside && !input.isButtonDown()) pick(event.x, event.y, 10);
});
input.on('keydown', ({ key }) => {
  if (key === 'Enter') pick(camera.viewWidth / 2, camera.viewHeight / 2, camera.viewHeight / 2);
});

for (const button of document.querySelectorAll<HTMLElement>('[data-zoom]')) {
  button.onclick = (): void => {
    camera.zoomBy(Number(button.dataset.zoom), camera.viewWidth / 2, camera.viewHeight / 2);
  };
}
document.querySelector<HTMLElement>('#all')!.onclick = (): void => frame(everything);
GROUPS.forEach(({ name, rgb }, group) => {
  const button = document.querySelector('.groups')!.appendChild(document.createElement('button'));
  button.textContent = name;
  button.style.setProperty('--group', `rgb(${rgb})`);
  button.onclick = (): void => frame(boundsOf(group));
});
