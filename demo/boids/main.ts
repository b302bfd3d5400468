import { Ecs, type System } from 'vectorium-engine';
import 'vectorium-engine/elements';
import { Bird, Flocking } from './flocking.js';

const canvas = document.querySelector('vectorium-canvas')!;
await canvas.ready;

const ecs = Ecs.of(canvas.activeScene);
const { world } = ecs;
while (world.count < world.capacity) {
  const x = Math.random() * world.width;
  const y = Math.random() * world.height;
  // A start that already swirls, so that flocks form at once.
  const heading = 3 * Math.sin(x / 170) + 3 * Math.cos(y / 130);
  const [vx, vy] = [60 * Math.cos(heading), 60 * Math.sin(heading)];
  ecs.add(ecs.create({ x, y, vx, vy, shape: 'triangle', size: 3 + Math.random() * 2 }), Bird);
}

const plumage: System = {
  name: 'Plumage',
  after: ['Flocking'],
  query: { all: [Bird] },
  update(_dt, birds): void {
    const { vx, vy, rotation, color } = world;
    const { speed } = ecs.columns(Bird);
    for (let n = 0; n < birds.length; n++) {
      const i = birds[n];
      const across = vx[i] / speed[i];
      const down = vy[i] / speed[i];
      rotation[i] = Math.atan2(across, -down);
      color[i * 4] = 160 + 94 * across;
      color[i * 4 + 1] = 165 - 45 * across + 55 * down;
      color[i * 4 + 2] = 200 - 25 * across - 48 * down;
    }
  },
};
const flocking = ecs.addSystem(new Flocking());
ecs.addSystem(plumage);
canvas.step();

document.querySelector('.panel')!.addEventListener('input', ({ target }) => {
  const { name, checked, valueAsNumber } = target as HTMLInputElement;
  if (name === 'stats') canvas.stats = checked;
  else Object.assign(flocking, { [name]: valueAsNumber });
});
