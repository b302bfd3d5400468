import { scatter } from '../subjects/work.js';
import { HEIGHT, STEP, WIDTH, type Case, type Subject, type Suite, type Target } from '../suite.js';

const COUNT = 20_000;
const QUERIES = 3000;
const RADIUS = 10;
const QUERIES_FOR_EACH_HIT = 15;

const HITS = {
  quiet: 'with nothing between them',
  spawns: 'with 200 removals and spawns',
  bursts: 'with 200 bursts',
};

function caseOf(name: keyof typeof HITS): Case {
  return {
    name,
    label: `Vectorium, ${HITS[name]}`,
    counts: [COUNT],
    async create(count): Promise<Subject> {
      const { Emitter, Scene } = await import('vectorium-engine');
      const scene = new Scene();
      const world = Object.assign(scene.world, { width: WIDTH, height: HEIGHT });
      const { x, y, vx, vy } = scatter(count);
      const sparks = new Emitter({ trigger: 'click', lifetime: 0.1 });
      const found: number[] = [];
      const hit = (i: number): void => {
        if (name === 'bursts') sparks.burst(1, x[i], y[i]);
        else if (name === 'spawns' && world.remove(i)) world.spawn(1, { x: x[i], y: y[i] });
      };
      return {
        spawn(): void {
          world.write(world.spawn(count), count, { x, y, vx, vy });
          scene.add(sparks);
        },
        frame(): void {
          scene.update(STEP);
          for (let i = 0; i < QUERIES; i++) {
            world.queryRadius(x[i], y[i], RADIUS, found);
            if (i % QUERIES_FOR_EACH_HIT === 0) hit(i);
          }
        },
      };
    },
  };
}

export default {
  title: 'Finding sprites',
  about: 'A frame of 3,000 queryRadius calls among moving sprites, with nothing drawn.',
  cases: [caseOf('quiet'), caseOf('spawns'), caseOf('bursts')],
  targets: (['spawns', 'bursts'] as const).map((name): Target => ({
    label: `Queries ${HITS[name]}, to none`,
    figure: 'main',
    count: COUNT,
    of: name,
    over: 'quiet',
    atMost: 1.5,
    aim: 1,
  })),
} satisfies Suite;
