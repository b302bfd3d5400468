import {
  DisplayNode,
  Emitter,
  PolygonNode,
  type Point,
  type Polygon,
  type Renderer,
  type Scene,
} from 'vectorium-engine';
import { between, BOLD, GOLD, ICE, INK, ROSE } from './theme.js';

const DUST = 1800;
const DUST_COLORS = ['#5d6fd8', '#8f7bff', '#6fe3ff'];

class Label extends DisplayNode {
  text = '';

  override draw(renderer: Renderer): void {
    renderer.drawText(this.text, 0, -16, { font: BOLD, size: 28, color: INK, align: 'center' });
  }
}

/** Everything in the arena that is only there to be looked at. */
export class Effects {
  readonly #scene: Scene;
  readonly #firstDust: number;
  /** Where each speck of dust comes to rest, 0 to 1 across the world. */
  readonly #homeX = Float32Array.from({ length: DUST }, Math.random);
  readonly #homeY = Float32Array.from({ length: DUST }, Math.random);
  readonly #gold: Emitter;
  readonly #rose: Emitter;
  readonly #wake: Emitter;
  #wakeDue = 0;
  #shake = 0;

  constructor(scene: Scene) {
    const { world } = (this.#scene = scene);
    this.#firstDust = world.length;
    for (let i = 0; i < DUST; i++) {
      const color = DUST_COLORS[i % DUST_COLORS.length];
      const x = this.#homeX[i] * world.width;
      const y = this.#homeY[i] * world.height;
      world.spawn(1, {
        x,
        y,
        color,
        size: between(1.2, 3),
        alpha: between(0.15, 0.7),
        shape: 'circle',
      });
    }
    const sparks = (color: string[], speed: [number, number]): Emitter =>
      scene.add(
        new Emitter({
          color,
          speed,
          count: 0,
          max: 1500,
          lifetime: [0.3, 1],
          size: [8, 20],
          endSize: 2,
          endAlpha: 0,
          shape: 'glow',
          blend: 'add',
          radius: 4,
        }),
      );
    this.#gold = sparks([GOLD, '#ff9d3c', INK], [30, 260]);
    this.#rose = sparks([ROSE, '#ff8a5c', INK], [60, 420]);
    this.#wake = sparks([ICE, '#8f7bff'], [5, 45]);
  }

  /** Sheds sparks from the comet, lets it drag the dust along, and shakes the camera. */
  update(comet: Point & { vx: number; vy: number }, dt: number): void {
    const { x, y, vx, vy, width, height } = this.#scene.world;
    const calm = Math.exp(-2.2 * dt);
    for (let i = this.#firstDust; i < this.#firstDust + DUST; i++) {
      const nearness = 1 - ((x[i] - comet.x) ** 2 + (y[i] - comet.y) ** 2) / 70 ** 2;
      const pull = Math.max(nearness, 0) * 2 * dt;
      const speck = i - this.#firstDust;
      vx[i] = vx[i] * calm + comet.vx * pull + (this.#homeX[speck] * width - x[i]) * 2 * dt;
      vy[i] = vy[i] * calm + comet.vy * pull + (this.#homeY[speck] * height - y[i]) * 2 * dt;
    }
    for (this.#wakeDue += dt * 70; this.#wakeDue >= 1; this.#wakeDue--) {
      this.#wake.burst(1, comet.x, comet.y);
    }
    this.#shake *= Math.exp(-8 * dt);
    this.#scene.getCamera().setPosition(between(-1, 1) * this.#shake, between(-1, 1) * this.#shake);
  }

  burst({ x, y }: Point, kind: 'gold' | 'rose'): void {
    if (kind === 'gold') this.#gold.burst(26, x, y);
    else this.#rose.burst(70, x, y);
  }

  /** Throws the dust outwards from a point. */
  blast(from: Point, strength: number): void {
    const { x, y, vx, vy } = this.#scene.world;
    for (let i = this.#firstDust; i < this.#firstDust + DUST; i++) {
      const push = (strength * 500) / ((x[i] - from.x) ** 2 + (y[i] - from.y) ** 2 + 4000);
      vx[i] += (x[i] - from.x) * push * 4;
      vy[i] += (y[i] - from.y) * push * 4;
    }
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) this.#shake = strength;
  }

  flash({ points }: Polygon, caught: boolean): void {
    const node = new PolygonNode({
      points,
      color: '#5b8cff',
      alpha: caught ? 0.35 : 0.12,
      blend: 'add',
    });
    void this.#fadeOut(node, {}, 0.35);
    for (const { x, y } of points) this.#wake.burst(caught ? 2 : 1, x, y);
  }

  announce(text: string, { x, y }: Point): void {
    void this.#fadeOut(Object.assign(new Label({ x, y, alpha: 1 }), { text }), { y: y - 50 }, 1.3);
  }

  async #fadeOut(node: DisplayNode, to: { y?: number }, duration: number): Promise<void> {
    this.#scene.root.add(node);
    await node.tween({ to: { ...to, alpha: 0 }, duration, easing: 'quad-in' });
    node.destroy();
  }
}
