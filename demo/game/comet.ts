import { Polygon, type Point, type Renderer } from 'vectorium-engine';
import { ICE, INK } from './theme.js';

export const SPEED = 400;
/** Pixels between the points of the tail. */
const SPACING = 6;
const LONGEST_TAIL = 220;
/** Seconds after which a point of the tail fades, so that a resting comet has none. */
const TAIL_LIFE = 3.2;
/** A loop closes when the head comes this near to the tail, at least this many points back. */
const REACH = 16;
const SHORTEST_LOOP = 20;

/** The player: a head that steers, and a tail that catches whatever it encircles. */
export class Comet {
  x = 0;
  y = 0;
  vx = 0;
  vy = 0;
  /** Seconds for which it cannot be hurt. */
  grace = 0;
  #clock = 0;
  #tail: (Point & { laidAt: number })[] = [];

  /** Turns towards a velocity. Returns the loop that this closed, if any. */
  fly(wish: Point, dt: number, width: number, height: number): Polygon | undefined {
    const grip = 1 - Math.exp(-11 * dt);
    this.vx += (wish.x - this.vx) * grip;
    this.vy += (wish.y - this.vy) * grip;
    this.x = Math.min(Math.max(this.x + this.vx * dt, 8), width - 8);
    this.y = Math.min(Math.max(this.y + this.vy * dt, 8), height - 8);
    this.grace -= dt;
    this.#clock += dt;

    const tail = this.#tail;
    while (tail.length > LONGEST_TAIL || tail[0]?.laidAt < this.#clock - TAIL_LIFE) tail.shift();
    if (!tail.length) tail.push({ x: this.x, y: this.y, laidAt: this.#clock });
    for (;;) {
      const last = tail[tail.length - 1];
      const share = SPACING / Math.hypot(this.x - last.x, this.y - last.y);
      if (share > 1) return undefined;
      const x = last.x + (this.x - last.x) * share;
      const y = last.y + (this.y - last.y) * share;
      tail.push({ x, y, laidAt: this.#clock });
      const loop = this.#closeLoop(x, y);
      if (loop) return loop;
    }
  }

  dropTail(): void {
    this.#tail = [];
  }

  render(renderer: Renderer): void {
    const tail = this.#tail;
    renderer.blend = 'add';
    for (let i = 0; i < tail.length; i++) {
      const { x, y, laidAt } = tail[i];
      const age = Math.max((this.#clock - laidAt) / TAIL_LIFE, (tail.length - i) / LONGEST_TAIL);
      const life = Math.max(1 - age, 0);
      // From ice blue at the head to violet at the tip.
      const color = (Math.round(150 - 90 * life) << 16) | (Math.round(80 + 130 * life) << 8) | 255;
      const alpha = Math.min(life * 4, 1);
      renderer.drawSprite({ x, y, shape: 'glow', size: 20 + 26 * life, color, alpha: alpha * 0.4 });
      if (!i) continue;
      const from = tail[i - 1];
      renderer.drawSprite({
        x: (x + from.x) / 2,
        y: (y + from.y) / 2,
        width: SPACING,
        height: 1.5 + 4 * life ** 2,
        rotation: Math.atan2(y - from.y, x - from.x),
        color,
        alpha,
      });
    }
    const { x, y } = this;
    const alpha = this.grace > 0 ? 0.55 + 0.35 * Math.sin(this.grace * 16) : 1;
    renderer.drawSprite({ x, y, shape: 'glow', size: 110, color: ICE, alpha: alpha * 0.8 });
    renderer.blend = 'normal';
    renderer.drawSprite({ x, y, shape: 'circle', size: 17, color: INK, alpha });
  }

  #closeLoop(x: number, y: number): Polygon | undefined {
    const tail = this.#tail;
    for (let i = tail.length - SHORTEST_LOOP; i >= 0; i--) {
      if (Math.hypot(tail[i].x - x, tail[i].y - y) < REACH) return new Polygon(tail.splice(i + 1));
    }
    return undefined;
  }
}
