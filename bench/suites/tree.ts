import { DisplayNode, Frame, SpriteNode, Texture } from 'vectorium-engine';
import { emptyEngine } from '../subjects/vectorium.js';
import { addCanvas, angleOf, bounce, scatter, tintOf } from '../subjects/work.js';
import { HEIGHT, samePicture, STEP, WIDTH, type Case, type Suite } from '../suite.js';

const COUNT = 50_000;
const SIZE = 3;
/** Sprites in each container. */
const FAMILY = 100;

type Motion = 'moving' | 'nested' | 'still' | 'churn';

interface Sprite {
  x: number;
  y: number;
  rotation: number;
}

interface Tree<Group extends Sprite> {
  addGroup(): Group;
  addSprite(group: Group, x: number, y: number, rotation: number, tint: number): Sprite;
  /** Moves the first child of one container to the end of another. */
  recycle(from: Group, to: Group): void;
  draw(): void;
}

function whiteImage(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  const context = canvas.getContext('2d')!;
  context.fillStyle = '#fff';
  context.fillRect(0, 0, SIZE, SIZE);
  return canvas;
}

/** The same scene and the same motion, on either engine. */
function work<Group extends Sprite>(
  tree: Tree<Group>,
  count: number,
  motion: Motion,
): { spawn(): void; frame(): void } {
  const { x, y, vx, vy } = scatter(count);
  let frames = 0;
  const groups: Group[] = [];
  const sprites: Sprite[] = [];
  return {
    spawn(): void {
      for (let i = 0; i < count; i++) {
        if (i % FAMILY === 0) groups.push(tree.addGroup());
        sprites.push(tree.addSprite(groups.at(-1)!, x[i], y[i], angleOf(i), tintOf(i)));
      }
    },
    frame(): void {
      if (motion === 'moving' || motion === 'churn') bounce(sprites, vx, vy);
      if (motion === 'churn') tree.recycle(groups[(frames++ / FAMILY) | 0], groups.at(-1)!);
      if (motion === 'nested') for (const group of groups) group.rotation += STEP / 1000;
      tree.draw();
    },
  };
}

function ours(motion: Motion): Case {
  return {
    name: motion,
    label: `Vectorium SpriteNode, ${motion}`,
    counts: [COUNT],
    async create(count, stage) {
      const { scene, canvas, frame: draw } = await emptyEngine(stage);
      const frame = new Frame(new Texture(whiteImage()));
      const tree: Tree<DisplayNode> = {
        addGroup: () => scene.root.add(new DisplayNode()),
        addSprite: (group, x, y, rotation, tint) =>
          group.add(new SpriteNode({ frame, x, y, rotation, tint })),
        recycle: (from, to) => to.add(from.children[0]),
        draw,
      };
      return { canvas, ...work(tree, count, motion) };
    },
  };
}

function pixi(motion: Motion): Case {
  return {
    name: `pixi-${motion}`,
    label: `PixiJS Sprite, ${motion}`,
    counts: [COUNT],
    async create(count, stage) {
      const { Container, Sprite, Texture, WebGLRenderer } = await import('pixi.js');
      const canvas = addCanvas(stage);
      const renderer = new WebGLRenderer();
      await renderer.init({
        canvas,
        width: WIDTH,
        height: HEIGHT,
        background: 0,
        antialias: false,
      });
      const texture = Texture.from(whiteImage());
      const root = new Container();
      const tree: Tree<typeof root> = {
        addGroup: () => root.addChild(new Container()),
        addSprite: (group, x, y, rotation, tint) =>
          group.addChild(new Sprite({ texture, anchor: 0.5, x, y, rotation, tint })),
        recycle: (from, to) => to.addChild(from.children[0]),
        draw: () => renderer.render(root),
      };
      return { canvas, ...work(tree, count, motion) };
    },
  };
}

const ratio = (of: string, over: string) => ({ figure: 'main', count: COUNT, of, over }) as const;

export default {
  title: 'Display tree',
  about:
    'Turned, tinted 3 px images, 100 to a container, on WebGL2. Moving: a script moves every sprite. Nested: it turns every container. Still: nothing changes. Churn: as moving, and each frame one of the first sprites is made the last.',
  cases: (['moving', 'nested', 'still', 'churn'] as const).flatMap((motion) => [
    ours(motion),
    pixi(motion),
  ]),
  targets: [
    { label: 'Main thread, moving, to PixiJS', ...ratio('moving', 'pixi-moving'), atMost: 0.5 },
    { label: 'Main thread, nested, to PixiJS', ...ratio('nested', 'pixi-nested'), atMost: 0.5 },
    { label: 'Main thread, still to moving', ...ratio('still', 'moving'), atMost: 0.05 },
    ...samePicture('still', 'pixi-still', COUNT),
    ...samePicture('moving', 'pixi-moving', COUNT),
  ],
} satisfies Suite;
