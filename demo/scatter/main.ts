import 'vectorium-engine/elements';
import { axisBottom, axisLeft } from 'd3-axis';
import { scaleLinear } from 'd3-scale';
import { select } from 'd3-selection';
import type { Point } from 'vectorium-engine';
import { pictureOf } from './picture.js';
import { COLORS, LAYOUTS, describe, places, spell } from './places.js';

const canvas = document.querySelector('vectorium-canvas')!;
const form = document.querySelector('form')!;
const tooltip = document.querySelector<HTMLElement>('.tooltip')!;
await canvas.ready;

const { world, activeScene: scene } = canvas;
const { inputManager: input } = scene;
const camera = scene.getCamera();
const count = places.name.length;
const sizes = Float32Array.from(places.population, (people) => 1.15 + Math.sqrt(people) / 700);
let layout = LAYOUTS.latitude;
const lasso = document.querySelector('polygon')!;

world.spawn(count, { shape: 'circle' });
world.write(0, count, {
  x: places.longitude,
  y: places.latitude,
  size: sizes,
  color: COLORS.country,
});

function drawAxes(): void {
  const { x, y, width, height } = camera.getView();
  const across = scaleLinear([x, x + width], [0, camera.viewWidth]);
  const up = layout.scale
    .copy()
    .domain([y, y + height].map(layout.scale.invert))
    .range([camera.viewHeight, 0]);
  select<SVGGElement, unknown>('#across').call(axisBottom(across).ticks(camera.viewWidth / 90));
  select<SVGGElement, unknown>('#up').call(axisLeft(up).ticks(8, layout.format));
  tooltip.hidden = true;
}

function pointAt(at: Point, reach: number): void {
  const { x, y } = camera.screenToWorld(at.x, at.y);
  const i = world.pick(x, y, reach);
  tooltip.hidden = i < 0;
  if (i < 0) return;
  const spot = camera.worldToScreen(places.longitude[i], layout.scale(layout.column[i]));
  tooltip.firstElementChild!.textContent = describe(i);
  tooltip.style.cssText = `left: ${spot.x}px; top: ${spot.y}px;
    --across: ${spot.x / camera.viewWidth}; --down: ${spot.y > 100 ? 1 : 0}`;
}

/** Shrinks the places that lie outside the lasso, if it holds any. */
function choose(): void {
  const chosen = world.queryPolygon(
    [...lasso.points].map(({ x, y }) => camera.screenToWorld(x, y)),
  );
  const size = sizes.map((own) => (chosen.length ? own * 0.4 : own));
  for (const i of chosen) size[i] = sizes[i] + 0.4;
  const people = chosen.reduce((sum, i) => sum + places.population[i], 0);
  form.chosen.value = chosen.length
    ? `Places: ${spell(chosen.length)}.\nPeople: ${spell(people)}.`
    : '';
  lasso.points.clear();
  void world.transition(0, count, { size }, { duration: 0.25 });
}

drawAxes();
camera.on('view-change', drawAxes);
input.on('pointerdown', (event) => pointAt(event, 20));
input.on('pointerup', () => form.tool.value === 'lasso' && choose());
input.on('pointermove', (event) => {
  if (!input.isButtonDown()) return pointAt(event, event.inside ? 10 : 0);
  tooltip.hidden = true;
  if (form.tool.value !== 'lasso') return;
  lasso.setAttribute('points', `${lasso.getAttribute('points') ?? ''} ${event.x},${event.y}`);
});
input.on('keydown', ({ key }) => {
  if (key === 'Enter') pointAt({ x: camera.viewWidth / 2, y: camera.viewHeight / 2 }, 1000);
});

form.onchange = (): void => {
  document.querySelector('vectorium-camera')!.controls = form.tool.value === 'pan';
  layout = LAYOUTS[form.up.value as keyof typeof LAYOUTS];
  const color = COLORS[form.color.value as keyof typeof COLORS];
  void world.transition(0, count, { y: layout.column.map(layout.scale), color }, { duration: 1.2 });
  drawAxes();
};
form.everything.onclick = (): void => camera.fit(null, 12);
form.save.onclick = async (): Promise<void> => {
  const href = URL.createObjectURL(await pictureOf(document.querySelector('.stage')!, canvas));
  Object.assign(document.createElement('a'), { href, download: 'places.png' }).click();
};
