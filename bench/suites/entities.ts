import type { Entity, Rgb } from 'vectorium-engine';
import { emptyEngine, vectorium } from '../subjects/vectorium.js';
import { angleOf, scatter, tintOf } from '../subjects/work.js';
import { samePicture, type Subject, type Suite } from '../suite.js';

const COUNT = 100_000;

class Ball implements Entity {
  size = 2;
  color: Rgb;

  constructor(
    public x: number,
    public y: number,
    public vx: number,
    public vy: number,
    public rotation: number,
    tint: number,
  ) {
    this.color = { r: (tint >> 16) / 255, g: ((tint >> 8) & 255) / 255, b: (tint & 255) / 255 };
  }
}

async function entities(count: number, stage: HTMLElement): Promise<Subject> {
  const subject = await emptyEngine(stage);
  const { x, y, vx, vy } = scatter(count);
  subject.spawn = () => {
    for (let i = 0; i < count; i++) {
      subject.scene.addEntity(new Ball(x[i], y[i], vx[i], vy[i], angleOf(i), tintOf(i)));
    }
  };
  return subject;
}

export default {
  title: 'Entity objects',
  about: 'The same bouncing sprites, added one by one with addEntity or spawned in bulk.',
  cases: [
    { name: 'bulk', label: 'Vectorium, in bulk', counts: [COUNT], create: vectorium },
    { name: 'entities', label: 'Vectorium, entities', counts: [COUNT], create: entities },
  ],
  targets: [
    // Equal work differs by this much from one page to the next.
    {
      label: 'Main thread, entities to bulk',
      figure: 'main',
      count: COUNT,
      of: 'entities',
      over: 'bulk',
      atMost: 1.25,
      aim: 1,
    },
    {
      label: 'Bytes uploaded an entity',
      figure: 'uploaded',
      count: COUNT,
      of: 'entities',
      atMost: 0,
    },
    ...samePicture('entities', 'bulk', COUNT, 0.05),
  ],
} satisfies Suite;
