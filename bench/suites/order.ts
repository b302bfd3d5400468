import { vectorium } from '../subjects/vectorium.js';
import { addCanvas, angleOf, bounce, scatter, tintOf } from '../subjects/work.js';
import { HEIGHT, samePicture, WIDTH, type Case, type Suite } from '../suite.js';

const COUNT = 100_000;
const SIZE = 2;
const LAYERS = 8;

function ordered(order: 'y' | 'depth'): Case {
  return {
    name: order,
    label: `Vectorium, by ${order}`,
    counts: [COUNT],
    async create(count, stage) {
      const subject = await vectorium(count, stage, { size: SIZE });
      const { world } = subject.scene;
      world.order = order;
      return {
        ...subject,
        spawn(): void {
          subject.spawn();
          if (order !== 'depth') return;
          world.write(0, count, { depth: new Float32Array(count).map((_, i) => i % LAYERS) });
        },
      };
    },
  };
}

const pixi: Case = {
  name: 'pixi',
  label: 'PixiJS Sprite, zIndex by y',
  counts: [COUNT],
  async create(count, stage) {
    const { Container, Sprite, Texture, WebGLRenderer } = await import('pixi.js');
    const canvas = addCanvas(stage);
    const renderer = new WebGLRenderer();
    await renderer.init({ canvas, width: WIDTH, height: HEIGHT, background: 0, antialias: false });
    const container = new Container({ sortableChildren: true });
    const { x, y, vx, vy } = scatter(count);
    const sprites: InstanceType<typeof Sprite>[] = [];
    return {
      canvas,
      spawn(): void {
        const look = { texture: Texture.WHITE, anchor: 0.5, scale: SIZE / Texture.WHITE.width };
        for (let i = 0; i < count; i++) {
          const own = { x: x[i], y: y[i], rotation: angleOf(i), tint: tintOf(i) };
          sprites.push(container.addChild(new Sprite({ ...look, ...own })));
        }
      },
      frame(): void {
        bounce(sprites, vx, vy);
        for (let i = 0; i < count; i++) sprites[i].zIndex = sprites[i].y;
        renderer.render(container);
      },
    };
  },
};

export default {
  title: 'Draw order',
  about: `Bouncing ${SIZE} px sprites on WebGL2, stacked by their y, or in ${LAYERS} depths.`,
  cases: [ordered('y'), ordered('depth'), pixi],
  targets: [
    {
      label: 'Main thread by y, less than PixiJS',
      figure: 'main',
      count: COUNT,
      of: 'pixi',
      over: 'y',
      atLeast: 15,
      aim: 40,
    },
    ...samePicture('y', 'pixi', COUNT),
  ],
} satisfies Suite;
