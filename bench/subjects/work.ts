// The work that every engine is given: the same sprites, from one seed.
import { HEIGHT, STEP, WIDTH } from '../suite.js';

/** Sprites come in runs of this many that share a tint and an angle. */
export const RUN = 256;
export const PALETTE = [0xff5470, 0xffc233, 0x4cc9ff, 0x7cff8a, 0xb48cff, 0xffffff];

export interface WorkOptions {
  /** The side of a sprite in pixels; 2 by default. */
  size?: number;
  /** Drawn on each sprite; without it they are plain squares. */
  image?: HTMLCanvasElement;
  /** The world is this many times the view each way. */
  worldScale?: number;
}

export interface Bodies {
  x: Float32Array;
  y: Float32Array;
  vx: Float32Array;
  vy: Float32Array;
}

export function scatter(count: number, worldScale = 1): Bodies {
  let seed = 1;
  const column = (from: number, to: number): Float32Array =>
    new Float32Array(count).map(() => {
      seed = (seed * 48271) % 0x7fffffff;
      return from + ((to - from) * seed) / 0x7fffffff;
    });
  return {
    x: column(0, WIDTH * worldScale),
    y: column(0, HEIGHT * worldScale),
    vx: column(-100, 100),
    vy: column(-100, 100),
  };
}

export function tintOf(index: number): number {
  return PALETTE[Math.floor(index / RUN) % PALETTE.length];
}

export function angleOf(index: number): number {
  return (Math.floor(index / RUN) * 2.39996 + 0.3) % (2 * Math.PI);
}

/** Moves and bounces sprites that are objects, for the engines that have no motion of their own. */
export function bounce(
  sprites: { x: number; y: number }[],
  vx: Float32Array,
  vy: Float32Array,
): void {
  for (let i = 0; i < sprites.length; i++) {
    const sprite = sprites[i];
    const x = (sprite.x += vx[i] * STEP);
    const y = (sprite.y += vy[i] * STEP);
    if ((x < 0 && vx[i] < 0) || (x > WIDTH && vx[i] > 0)) vx[i] = -vx[i];
    if ((y < 0 && vy[i] < 0) || (y > HEIGHT && vy[i] > 0)) vy[i] = -vy[i];
  }
}

export function addCanvas(stage: HTMLElement): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  return stage.appendChild(Object.assign(canvas, { width: WIDTH, height: HEIGHT }));
}

export function toCss(color: number): string {
  return `#${color.toString(16).padStart(6, '0')}`;
}
