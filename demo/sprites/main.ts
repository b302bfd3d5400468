import type { DisplayNode } from 'vectorium-engine';
import 'vectorium-engine/elements';

const MAX_BIRDS = 20_000;
const MARGIN = 90;

const widget = document.querySelector('vectorium-canvas')!;
const birds = document.querySelector<HTMLSelectElement>('#birds')!;
const speed = document.querySelector<HTMLInputElement>('#speed')!;

await widget.ready;
const scene = widget.activeScene!;
const { world } = scene;
const flight = (await scene.assets.loadAtlas('../art/critters.json')).animation('bird');
const frameNumbers = flight.frames.map((frame) => world.addFrame(frame));
const first = world.spawn(MAX_BIRDS, { frame: flight.frames[0], size: 0 });
let count = 0;

/** A larger flock is made of smaller birds. Those with no size are not drawn. */
function gatherFlock(): void {
  const { x, y, vx, size } = world;
  count = Number(birds.value);
  size.fill(0, first, first + MAX_BIRDS);
  for (let i = 0; i < count; i++) {
    const nearness = 0.5 + i / count / 2;
    x[first + i] = Math.random() * (world.width + 2 * MARGIN) - MARGIN;
    y[first + i] = world.height * (0.28 + (Math.random() - Math.random()) * 0.27);
    vx[first + i] = nearness * (70 + Math.random() * 50);
    size[first + i] = (nearness * 130) / count ** 0.24;
  }
  if (!widget.engine!.running) widget.step(0);
}

const nodesNamed = (name: string): DisplayNode[] =>
  [...document.querySelectorAll('vectorium-sprite')]
    .filter((element) => element.name === name)
    .map((element) => element.node!);

nodesNamed('slime').forEach((slime, i) => (slime.timeScale = [1.15, 0.8, 1][i]));
for (const cloud of nodesNamed('cloud')) {
  cloud.onUpdate((dt) => {
    cloud.x = ((cloud.x + MARGIN + dt * 7 * cloud.scale) % (world.width + 2 * MARGIN)) - MARGIN;
  });
}

widget.addEventListener('vectorium-frame', () => {
  const { x, frame } = world;
  const { elapsed } = scene.time;
  for (let i = first; i < first + count; i++) {
    frame[i] = frameNumbers[flight.indexAt(elapsed + i * 0.137)];
    if (x[i] > world.width + MARGIN) x[i] -= world.width + 2 * MARGIN;
  }
});

birds.addEventListener('change', gatherFlock);
speed.addEventListener('input', () => (scene.time.scale = speed.valueAsNumber));
document.querySelector('#hearts')!.addEventListener('click', () => {
  document.querySelector('vectorium-emitter')!.burst(14, world.width / 2, world.height * 0.5);
});
setInterval(() => {
  document.querySelector('#fps')!.textContent = widget.metrics!.fps.toFixed(0);
  document.querySelector('#calls')!.textContent = `${widget.metrics!.drawCalls}`;
}, 500);
gatherFlock();
