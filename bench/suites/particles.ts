import { Emitter, PointerForce } from 'vectorium-engine';
import { emptyEngine } from '../subjects/vectorium.js';
import { addCanvas } from '../subjects/work.js';
import { HEIGHT, samePicture, STEP, WIDTH, type Subject, type Suite } from '../suite.js';

const COUNT = 200_000;
const LIFE = 2;
const SPEED = 60;
const POINTER = { x: WIDTH / 2, y: HEIGHT / 2, radius: 120, acceleration: 24 };

async function ours(count: number, stage: HTMLElement): Promise<Subject> {
  const subject = await emptyEngine(stage);
  const { scene, canvas } = subject;
  subject.spawn = () => {
    scene.world.bounds = 'none';
    scene.add(
      new Emitter({
        pattern: 'random',
        rate: count / LIFE,
        max: count,
        lifetime: LIFE,
        speed: SPEED,
        size: 2,
        shape: 'square',
        color: '#fff',
        endAlpha: 0,
        seed: 1,
      }),
    );
    scene.add(new PointerForce({ radius: POINTER.radius }));
    subject.frame();
    const box = (canvas as HTMLCanvasElement).getBoundingClientRect();
    document.dispatchEvent(
      new PointerEvent('pointermove', {
        clientX: box.x + box.width / 2,
        clientY: box.y + box.height / 2,
      }),
    );
    for (let time = 0; time < LIFE; time += STEP) scene.update(STEP);
  };
  return subject;
}

/** Particles are reused in place, with their state in typed arrays; position and colour are dynamic. */
async function pixi(count: number, stage: HTMLElement): Promise<Subject> {
  const { Particle, ParticleContainer, Rectangle, Texture, WebGLRenderer } =
    await import('pixi.js');
  const canvas = addCanvas(stage);
  const renderer = new WebGLRenderer();
  await renderer.init({ canvas, width: WIDTH, height: HEIGHT, background: 0, antialias: false });
  const container = new ParticleContainer({
    texture: Texture.WHITE,
    boundsArea: new Rectangle(0, 0, WIDTH, HEIGHT),
    dynamicProperties: { position: true, color: true },
  });
  const particles: InstanceType<typeof Particle>[] = [];
  const [vx, vy, life] = [0, 0, 0].map(() => new Float32Array(count));
  const bear = (i: number): void => {
    const angle = Math.random() * Math.PI * 2;
    particles[i].x = Math.random() * WIDTH;
    particles[i].y = Math.random() * HEIGHT;
    vx[i] = SPEED * Math.cos(angle);
    vy[i] = SPEED * Math.sin(angle);
  };
  const advance = (): void => {
    for (let i = 0; i < count; i++) {
      const particle = particles[i];
      if ((life[i] -= STEP) <= 0) {
        life[i] += LIFE;
        bear(i);
      }
      const dx = particle.x - POINTER.x;
      const dy = particle.y - POINTER.y;
      if (dx * dx + dy * dy < POINTER.radius * POINTER.radius) {
        const gain =
          (POINTER.radius / (Math.sqrt(dx * dx + dy * dy) + 0.001) - 1) *
          POINTER.acceleration *
          STEP;
        vx[i] += dx * gain;
        vy[i] += dy * gain;
      }
      particle.x += vx[i] * STEP;
      particle.y += vy[i] * STEP;
      particle.alpha = life[i] / LIFE;
    }
  };
  return {
    canvas,
    spawn(): void {
      const texture = Texture.WHITE;
      const scale = 2 / texture.width;
      for (let i = 0; i < count; i++) {
        particles.push(
          new Particle({ texture, scaleX: scale, scaleY: scale, anchorX: 0.5, anchorY: 0.5 }),
        );
        life[i] = (LIFE * (i + 1)) / count;
        bear(i);
      }
      container.particleChildren = particles;
      container.update();
      for (let time = 0; time < LIFE; time += STEP) advance();
    },
    frame(): void {
      advance();
      renderer.render(container);
    },
  };
}

export default {
  title: 'Particles',
  about:
    '2 px particles that fade over a 2 s life and are replaced, with the pointer repelling them. Spawn time includes running the first 2 s.',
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
      atLeast: 10,
      aim: 30,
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
