import { Emitter, Links } from 'vectorium-engine';
import { emptyEngine } from '../subjects/vectorium.js';
import { HEIGHT, WIDTH, type Suite } from '../suite.js';

const [FEW, MANY] = [2500, 25_000];
const NEIGHBOURS = 5;

export default {
  title: 'Links',
  about: `Drifting sprites, each with about ${NEIGHBOURS} others within reach at either count.`,
  cases: [
    {
      name: 'links',
      label: 'Vectorium',
      counts: [FEW, MANY],
      async create(count, stage) {
        const subject = await emptyEngine(stage);
        subject.spawn = () => {
          subject.scene.add(new Emitter({ count, size: 2, seed: 1 }));
          subject.scene.add(
            new Links({ distance: Math.sqrt((NEIGHBOURS * WIDTH * HEIGHT) / (Math.PI * count)) }),
          );
        };
        return subject;
      },
    },
  ],
  targets: [
    {
      label: 'Main thread, ten times the sprites (100 if every pair were tried)',
      figure: 'main',
      count: MANY,
      of: 'links',
      over: 'links',
      overCount: FEW,
      atMost: 15,
      aim: 10,
    },
  ],
} satisfies Suite;
