import { vectorium } from '../subjects/vectorium.js';
import { samePicture, type Case, type Suite } from '../suite.js';

const COUNT = 600_000;

function wideWorld(name: string, culling: boolean): Case {
  return {
    name,
    label: `Vectorium, ${name}`,
    counts: [COUNT],
    async create(count, stage) {
      const subject = await vectorium(count, stage, { worldScale: 4 });
      subject.scene.setCullingEnabled(culling);
      return subject;
    },
  };
}

export default {
  title: 'Culling',
  about: 'Bouncing 2 px sprites on WebGL2, with one in 16 in view.',
  cases: [wideWorld('unculled', false), wideWorld('culled', true)],
  targets: [
    {
      label: 'Whole frame, faster with culling',
      figure: 'frame',
      count: COUNT,
      of: 'unculled',
      over: 'culled',
      atLeast: 3,
    },
    ...samePicture('culled', 'unculled', COUNT, 0.05),
  ],
} satisfies Suite;
