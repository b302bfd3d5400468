import { pixi } from '../subjects/pixi.js';
import { vectorium } from '../subjects/vectorium.js';
import { samePicture, type Case, type Suite } from '../suite.js';

const COUNT = 10_000;
const SIZE = 32;

/** A shaded ball with a dark band, which shows its rotation, and clear corners. */
function drawBall(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  const context = canvas.getContext('2d')!;
  const shade = context.createRadialGradient(11, 11, 1, 16, 16, 16);
  shade.addColorStop(0, '#fff');
  shade.addColorStop(1, '#999');
  context.fillStyle = shade;
  context.arc(16, 16, 15, 0, Math.PI * 2);
  context.fill();
  context.globalCompositeOperation = 'source-atop';
  context.fillStyle = '#0008';
  context.fillRect(0, 13, SIZE, 6);
  return canvas;
}

function ours(backend: 'webgl2' | 'software'): Case {
  return {
    name: backend,
    label: `Vectorium ${backend}`,
    counts: [COUNT],
    create: (count, stage) => vectorium(count, stage, { backend, size: SIZE, image: drawBall() }),
  };
}

const BESIDE_PIXI = { count: COUNT, of: 'pixi', figure: 'frame' } as const;

export default {
  title: 'Textured sprites',
  about: 'Bouncing, tinted, rotated 32 px sprites that share one smoothly sampled image.',
  cases: [
    ours('webgl2'),
    ours('software'),
    {
      name: 'pixi',
      label: 'PixiJS ParticleContainer',
      counts: [COUNT],
      create: (count, stage) => pixi(count, stage, { size: SIZE, image: drawBall() }),
    },
  ],
  targets: [
    {
      label: 'Whole frame on software, faster than PixiJS',
      ...BESIDE_PIXI,
      over: 'software',
      atLeast: 3,
      aim: 8,
    },
    {
      label: 'Whole frame on WebGL2, to PixiJS',
      ...BESIDE_PIXI,
      of: 'webgl2',
      over: 'pixi',
      atMost: 1.15,
    },
    ...samePicture('webgl2', 'pixi', COUNT, 0.05),
    ...samePicture('software', 'pixi', COUNT, 0.05),
  ],
} satisfies Suite;
