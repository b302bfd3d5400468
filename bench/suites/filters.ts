import { BlurFilter, ColorMatrixFilter, GlowFilter, type Filter } from 'vectorium-engine';
import { vectorium } from '../subjects/vectorium.js';
import type { Case, Suite } from '../suite.js';

const COUNT = 10_000;

function filtered(name: string, backend: 'software' | 'webgl2', make?: () => Filter): Case {
  return {
    name,
    label: `Vectorium, ${name}`,
    counts: [COUNT],
    async create(count, stage) {
      const subject = await vectorium(count, stage, { backend, size: 4 });
      await subject.engine.renderer?.ready;
      if (make) subject.scene.filters = [make()];
      return subject;
    },
  };
}

export default {
  title: 'Filters',
  about: 'Bouncing 4 px sprites with one filter over the whole scene, on the software backend.',
  cases: [
    filtered('unfiltered', 'software'),
    filtered('glow', 'software', () => new GlowFilter()),
    filtered('blur', 'software', () => new BlurFilter()),
    filtered('hue', 'software', () => new ColorMatrixFilter({ hue: 1 })),
    { ...filtered('glow-webgl2', 'webgl2', () => new GlowFilter()), note: 'On WebGL2' },
  ],
  targets: [
    {
      label: 'Whole frame of a glow, faster in software than on emulated WebGL2',
      figure: 'frame',
      count: COUNT,
      of: 'glow-webgl2',
      over: 'glow',
      atLeast: 2,
    },
  ],
} satisfies Suite;
