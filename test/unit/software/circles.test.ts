import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Rect } from '../../../src/math/rect.js';
import { World } from '../../../src/world/world.js';
import { drawn, openFrame } from './rig.js';

interface Circle {
  x: number;
  y: number;
  size: number;
}

const SIDE = 24;
const CLIP = { x: 3, y: 2, width: 19, height: 20 };
const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((thousandths) => thousandths / 1000);
const circles = (largest: number): fc.Arbitrary<Circle> =>
  fc.record({ x: between(-3, SIDE + 3), y: between(-3, SIDE + 3), size: between(1, largest) });

describe('small circles at half opacity', async () => {
  const rig = await openFrame('simd', SIDE, SIDE);

  /** The red of each pixel. */
  function draw(circle: Circle, clip?: Rect): number[] {
    const world = new World();
    world.spawn(1, { ...circle, shape: 'circle', alpha: 0.5 });
    rig.renderer.setTarget(undefined, true);
    rig.renderer.setClip(clip);
    rig.renderer.drawWorld(world);
    return [...drawn(rig)].filter((_, i) => i % 4 === 0);
  }

  it('cover each pixel as near as rounding allows to their true distance, wherever they lie', () => {
    const property = fc.property(circles(8), (circle) => {
      const errors = draw(circle).map((red, i) => {
        const [x, y] = [(i % SIDE) + 0.5, Math.floor(i / SIDE) + 0.5];
        const inside = circle.size / 2 + 0.5 - Math.hypot(x - circle.x, y - circle.y);
        return Math.abs(red - 128 * Math.max(0, Math.min(inside, 1)));
      });
      expect(Math.max(...errors)).toBeLessThanOrEqual(2.5);
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });

  it('are the same inside a clip that cuts them, and absent outside it', () => {
    const property = fc.property(circles(3), (circle) => {
      const wanted = draw(circle).map((red, i) => {
        const [x, y] = [(i % SIDE) - CLIP.x, Math.floor(i / SIDE) - CLIP.y];
        return x >= 0 && x < CLIP.width && y >= 0 && y < CLIP.height ? red : 0;
      });
      expect(draw(circle, CLIP)).toEqual(wanted);
    });
    fc.assert(property, { seed: 4, numRuns: 400 });
  });
});
