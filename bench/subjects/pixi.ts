import { HEIGHT, WIDTH, type Subject } from '../suite.js';
import { addCanvas, angleOf, bounce, scatter, tintOf, type WorkOptions } from './work.js';

/** A `ParticleContainer` in which position alone is dynamic, filled in bulk, with set bounds. */
export async function pixi(
  count: number,
  stage: HTMLElement,
  { size = 2, image }: WorkOptions = {},
): Promise<Subject> {
  const { Particle, ParticleContainer, Rectangle, Texture, WebGLRenderer } =
    await import('pixi.js');
  const canvas = addCanvas(stage);
  const renderer = new WebGLRenderer();
  await renderer.init({ canvas, width: WIDTH, height: HEIGHT, background: 0, antialias: false });
  const texture = image ? Texture.from(image) : Texture.WHITE;
  const container = new ParticleContainer({
    texture,
    boundsArea: new Rectangle(0, 0, WIDTH, HEIGHT),
    dynamicProperties: { position: true, rotation: false, vertex: false, uvs: false, color: false },
  });
  const { x, y, vx, vy } = scatter(count);
  const scale = size / texture.width;
  return {
    canvas,
    spawn(): void {
      for (let i = 0; i < count; i++) {
        container.particleChildren.push(
          new Particle({
            texture,
            x: x[i],
            y: y[i],
            scaleX: scale,
            scaleY: scale,
            anchorX: 0.5,
            anchorY: 0.5,
            rotation: angleOf(i),
            tint: tintOf(i),
          }),
        );
      }
      container.update();
    },
    frame(): void {
      bounce(container.particleChildren, vx, vy);
      renderer.render(container);
    },
  };
}
