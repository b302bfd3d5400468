import type { Entity, Point, Renderer } from 'vectorium-engine';
import { between, GOLD, ROSE } from './theme.js';

const MARGIN = 85;

/** Harmless, and worth catching. The engine's own motion drifts and spins it. */
export class Star implements Entity {
  readonly worth = 10;
  readonly shape = 'star';
  size = 0;
  color = { r: 1, g: 0.86, b: 0.45 };
  rotation = between(0, 6);
  spin = between(-2, 2);
  readonly #fullSize = between(17, 25);

  constructor(
    public x: number,
    public y: number,
    public vx: number,
    public vy: number,
  ) {}

  /** Grows in, and turns back early enough to leave room for a loop round it. */
  tend(dt: number, width: number, height: number): void {
    if (this.x < MARGIN || this.x > width - MARGIN)
      this.vx += Math.sign(width / 2 - this.x) * 60 * dt;
    if (this.y < MARGIN || this.y > height - MARGIN)
      this.vy += Math.sign(height / 2 - this.y) * 60 * dt;
    this.size = Math.min(this.size + 60 * dt, this.#fullSize);
  }

  render(renderer: Renderer): void {
    drawHalo(renderer, this, GOLD, 0.4);
  }
}

/** Chases the comet, but turns slowly enough to be circled. */
export class Hunter implements Entity {
  static __needsUpdate = true;
  readonly worth = 30;
  readonly shape = 'triangle';
  size = 30;
  color = { r: 1, g: 0.31, b: 0.48 };
  rotation = 0;
  #heading: number;

  constructor(
    public x: number,
    public y: number,
    readonly prey: Point,
    readonly speed: number,
  ) {
    this.#heading = Math.atan2(prey.y - y, prey.x - x);
  }

  update(dt: number): void {
    const bearing = Math.atan2(this.prey.y - this.y, this.prey.x - this.x) - this.#heading;
    this.#heading += Math.sign(Math.sin(bearing)) * Math.min(1 - Math.cos(bearing) + 0.2, 1.1) * dt;
    this.x += Math.cos(this.#heading) * this.speed * dt;
    this.y += Math.sin(this.#heading) * this.speed * dt;
    this.rotation = this.#heading + Math.PI / 2;
  }

  render(renderer: Renderer): void {
    drawHalo(renderer, this, ROSE, 0.55);
    const x = this.x - Math.cos(this.#heading) * 13;
    const y = this.y - Math.sin(this.#heading) * 13;
    renderer.drawSprite({ x, y, shape: 'glow', size: between(22, 30), color: GOLD });
  }
}

function drawHalo(
  renderer: Renderer,
  { x, y, size }: Star | Hunter,
  color: string,
  alpha: number,
): void {
  renderer.blend = 'add';
  renderer.drawSprite({ x, y, shape: 'glow', size: size * 3.4, color, alpha });
}
