import { HEIGHT, WIDTH, type Subject } from '../suite.js';
import { addCanvas, angleOf, bounce, RUN, scatter, tintOf, toCss } from './work.js';

/** The loop that one would write by hand: a transform and a `fillRect` for each sprite. */
export function canvas2d(count: number, stage: HTMLElement): Subject {
  const canvas = addCanvas(stage);
  const context = canvas.getContext('2d', { alpha: false, willReadFrequently: false })!;
  const { x, y, vx, vy } = scatter(count);
  let sprites: { x: number; y: number }[] = [];
  return {
    canvas,
    spawn(): void {
      sprites = Array.from(x, (_, i) => ({ x: x[i], y: y[i] }));
    },
    frame(): void {
      bounce(sprites, vx, vy);
      context.resetTransform();
      context.clearRect(0, 0, WIDTH, HEIGHT);
      for (let first = 0; first < count; first += RUN) {
        const cos = Math.cos(angleOf(first));
        const sin = Math.sin(angleOf(first));
        context.fillStyle = toCss(tintOf(first));
        for (let i = first; i < first + RUN && i < count; i++) {
          context.setTransform(cos, sin, -sin, cos, sprites[i].x, sprites[i].y);
          context.fillRect(-1, -1, 2, 2);
        }
      }
    },
  };
}
