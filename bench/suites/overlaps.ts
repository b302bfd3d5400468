import { scatter } from '../subjects/work.js';
import { HEIGHT, STEP, WIDTH, type Subject, type Suite } from '../suite.js';

const ENEMIES = 20_000;
const BULLETS_FOR_EACH_ENEMY = 0.25;
const ENEMY = { size: 12, group: 1 };
const BULLET = { size: 4, group: 2 };
/** The field is this many screens each way, so that about one bullet in four hits. */
const SCREENS = 4;

/** Enemies, then bullets, on the move. Both cases keep them in a world, and pay for its step. */
async function battle(enemies: number): Promise<import('vectorium-engine').World> {
  const { World } = await import('vectorium-engine');
  const world = Object.assign(new World(), { width: WIDTH * SCREENS, height: HEIGHT * SCREENS });
  world.spawn(enemies, ENEMY);
  world.spawn(enemies * BULLETS_FOR_EACH_ENEMY, BULLET);
  const { x, y, vx, vy } = scatter(world.count);
  const spread = (place: number): number => place * SCREENS;
  world.write(0, world.count, { x: x.map(spread), y: y.map(spread), vx, vy });
  return world;
}

export default {
  title: 'Overlaps',
  about: 'Which of 5,000 bullets hit which of 20,000 enemies, all moving, with nothing drawn.',
  cases: [
    {
      name: 'vectorium',
      label: 'Vectorium',
      counts: [ENEMIES],
      async create(count): Promise<Subject> {
        const world = await battle(count);
        return {
          spawn: () => world.overlaps(BULLET.group, ENEMY.group),
          frame(): void {
            world.step(STEP);
            world.overlaps(BULLET.group, ENEMY.group);
          },
        };
      },
    },
    {
      name: 'flatbush',
      label: 'Flatbush',
      counts: [ENEMIES],
      note: 'The enemies are indexed anew in each frame, and each bullet searches them.',
      async create(count): Promise<Subject> {
        const { default: Flatbush } = await import('flatbush');
        const world = await battle(count);
        const { x, y, size, length } = world;
        const pairs: number[] = [];
        const findPairs = (): void => {
          const index = new Flatbush(count, undefined, Float32Array);
          for (let i = 0; i < count; i++) {
            const radius = size[i] / 2;
            index.add(x[i] - radius, y[i] - radius, x[i] + radius, y[i] + radius);
          }
          index.finish();
          pairs.length = 0;
          for (let i = count; i < length; i++) {
            const radius = size[i] / 2;
            const near = index.search(x[i] - radius, y[i] - radius, x[i] + radius, y[i] + radius);
            for (const enemy of near) {
              const squared = (x[enemy] - x[i]) ** 2 + (y[enemy] - y[i]) ** 2;
              if (squared < (radius + size[enemy] / 2) ** 2) pairs.push(i, enemy);
            }
          }
        };
        const found = (): void => {
          findPairs();
          if (pairs.length !== world.overlaps(BULLET.group, ENEMY.group).length) {
            throw new Error('Flatbush and Vectorium find different pairs');
          }
        };
        found();
        return {
          spawn: findPairs,
          frame(): void {
            world.step(STEP);
            findPairs();
          },
        };
      },
    },
  ],
  targets: [
    {
      label: 'Main thread, Flatbush to Vectorium',
      figure: 'main',
      count: ENEMIES,
      of: 'flatbush',
      over: 'vectorium',
      atLeast: 3,
      aim: 10,
    },
  ],
} satisfies Suite;
