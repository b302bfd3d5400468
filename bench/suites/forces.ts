import { Force } from 'vectorium-engine';
import { NoiseParam, WaveParam } from '../../src/effects/forces/field-params.js';
import { setWaves } from '../../src/effects/forces/noise.js';
import { PARAM_COUNT } from '../../src/world/kernel-scratch.js';
import { emptyEngine } from '../subjects/vectorium.js';
import { addCanvas, scatter } from '../subjects/work.js';
import { HEIGHT, samePicture, STEP, WIDTH, type Subject, type Suite } from '../suite.js';

const COUNT = 200_000;
const SIZE = 2;
const FIELD = { strength: 60, scale: 200 };

async function ours(count: number, stage: HTMLElement): Promise<Subject> {
  const subject = await emptyEngine(stage);
  const { scene } = subject;
  const { x, y } = scatter(count);
  subject.spawn = () => {
    scene.add(new Force({ type: 'noise', ...FIELD }));
    scene.world.write(scene.world.spawn(count, { size: SIZE }), count, { x, y });
  };
  return subject;
}

/** The same waves and the same quick sine, a wave at a time over typed arrays. */
function flow(x: Float32Array, y: Float32Array, params: Float32Array): void {
  for (let n = 0; n < params[NoiseParam.WaveCount]; n++) {
    const wave = NoiseParam.FirstWave + n * WaveParam.Length;
    const cyclesX = params[wave + WaveParam.CyclesX];
    const cyclesY = params[wave + WaveParam.CyclesY];
    const stepX = params[wave + WaveParam.StepX];
    const stepY = params[wave + WaveParam.StepY];
    for (let i = 0; i < x.length; i++) {
      const turns = x[i] * cyclesX + y[i] * cyclesY;
      const phase = turns - Math.floor(turns + 0.5);
      const arch = phase * (0.5 - Math.abs(phase));
      const share = arch * (12.5 + 56 * Math.abs(arch));
      x[i] += share * stepX;
      y[i] += share * stepY;
    }
  }
}

async function pixi(count: number, stage: HTMLElement): Promise<Subject> {
  const { Particle, ParticleContainer, Rectangle, Texture, WebGLRenderer } =
    await import('pixi.js');
  const canvas = addCanvas(stage);
  const renderer = new WebGLRenderer();
  await renderer.init({ canvas, width: WIDTH, height: HEIGHT, background: 0, antialias: false });
  const texture = Texture.WHITE;
  const container = new ParticleContainer({
    texture,
    boundsArea: new Rectangle(0, 0, WIDTH, HEIGHT),
    dynamicProperties: { position: true },
  });
  const { particleChildren: particles } = container;
  const { x, y } = scatter(count);
  const params = new Float32Array(PARAM_COUNT);
  const place = {
    x: 0,
    y: 0,
    radius: Infinity,
    direction: 0,
    worldWidth: WIDTH,
    worldHeight: HEIGHT,
  };
  const settings = { ...FIELD, ...place, time: 0, dt: STEP, detail: 1 };
  let backwards = false;
  return {
    canvas,
    spawn(): void {
      const scale = SIZE / texture.width;
      const look = { texture, scaleX: scale, scaleY: scale, anchorX: 0.5, anchorY: 0.5 };
      for (let i = 0; i < count; i++) particles.push(new Particle(look));
      container.update();
    },
    frame(): void {
      backwards = !backwards;
      setWaves(params, settings, backwards);
      settings.time += STEP;
      flow(x, y, params);
      for (let i = 0; i < count; i++) {
        particles[i].x = x[i];
        particles[i].y = y[i];
      }
      renderer.render(container);
    },
  };
}

export default {
  title: 'Forces',
  about: '2 px sprites in a flow field. For PixiJS the same field is worked out in JavaScript.',
  cases: [
    { name: 'ours', label: 'Vectorium', counts: [COUNT], soak: 1000, create: ours },
    { name: 'pixi', label: 'PixiJS ParticleContainer', counts: [COUNT], create: pixi },
  ],
  targets: [
    {
      label: 'Main thread, less than PixiJS',
      figure: 'main',
      count: COUNT,
      of: 'pixi',
      over: 'ours',
      atLeast: 3,
    },
    {
      label: 'Heap growth over 1,000 frames',
      figure: 'heapGrowth',
      count: COUNT,
      of: 'ours',
      atMost: 8000,
    },
    ...samePicture('ours', 'pixi', COUNT, 0.2),
  ],
} satisfies Suite;
