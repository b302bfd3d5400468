import { HEIGHT, STEP, WIDTH, type Subject } from '../suite.js';
import { addCanvas, PALETTE, scatter, toCss } from './work.js';

/** The basic bundle, with nothing on but motion and bouncing. */
export async function tsParticles(count: number, stage: HTMLElement): Promise<Subject> {
  const { tsParticles: engine } = await import('@tsparticles/engine');
  await (await import('@tsparticles/basic')).loadBasic(engine);
  const element = addCanvas(stage);
  Object.assign(element.style, { width: `${WIDTH}px`, height: `${HEIGHT}px` });
  const container = (await engine.load({
    element,
    options: {
      autoPlay: false,
      fullScreen: false,
      detectRetina: false,
      hdr: false,
      particles: {
        number: { value: 0 },
        paint: { fill: { enable: true, color: { value: PALETTE.map(toCss) } } },
        // The radius of a disc of four square pixels.
        size: { value: 2 / Math.sqrt(Math.PI) },
        move: { enable: true, speed: 2, outModes: 'bounce' },
      },
    },
  }))!;
  const { x, y } = scatter(count);
  const delta = { value: STEP * 1000, factor: 1 };
  return {
    canvas: container.canvas.renderCanvas,
    spawn(): void {
      for (let i = 0; i < count; i++) container.particles.addParticle({ x: x[i], y: y[i] });
    },
    frame: () => container.canvas.render.drawParticles(delta),
  };
}
