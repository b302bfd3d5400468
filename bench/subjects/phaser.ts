import type { GameObjects, Scene } from 'phaser';
import { HEIGHT, STEP, WIDTH, type Subject } from '../suite.js';
import { addCanvas, angleOf, scatter, tintOf } from './work.js';

/** A `SpriteGPULayer`, filled once from one reused member, whose shader sweeps sprites to and fro. */
export async function phaser(count: number, stage: HTMLElement): Promise<Subject> {
  const { Game, WEBGL } = await import('phaser');
  const canvas = addCanvas(stage);
  const scene = await new Promise<Scene>((resolve) => {
    new Game({
      type: WEBGL,
      canvas,
      width: WIDTH,
      height: HEIGHT,
      banner: false,
      audio: { noAudio: true },
      render: { antialiasGL: false },
      scene: {
        create(this: Scene): void {
          resolve(this);
        },
      },
    });
  });
  const { game } = scene;
  game.loop.stop();
  const { x, y, vx, vy } = scatter(count);
  const scale = 2 / scene.textures.getFrame('__WHITE').width;
  let time = 0;
  return {
    canvas,
    spawn(): void {
      const layer: GameObjects.SpriteGPULayer = scene.add.spriteGPULayer('__WHITE', count);
      const sweep = { base: 0, ease: 'Linear', amplitude: 0, duration: 0, delay: 0 };
      const member = {
        x: { ...sweep, amplitude: WIDTH },
        y: { ...sweep, amplitude: HEIGHT },
        rotation: 0,
        scaleX: scale,
        scaleY: scale,
        tintTopLeft: 0,
        tintTopRight: 0,
        tintBottomLeft: 0,
        tintBottomRight: 0,
      };
      for (let i = 0; i < count; i++) {
        member.x.duration = (1000 * WIDTH) / (Math.abs(vx[i]) + 1);
        member.y.duration = (1000 * HEIGHT) / (Math.abs(vy[i]) + 1);
        member.x.delay = (member.x.duration * x[i]) / WIDTH;
        member.y.delay = (member.y.duration * y[i]) / HEIGHT;
        member.rotation = angleOf(i);
        member.tintTopLeft = member.tintTopRight = tintOf(i);
        member.tintBottomLeft = member.tintBottomRight = tintOf(i);
        layer.addMember(member);
      }
    },
    frame: () => game.step((time += STEP * 1000), STEP * 1000),
  };
}
