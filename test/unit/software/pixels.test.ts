import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLEND_MODES } from '../../../src/world/blend.js';
import { WINDOW_QUADS, WINDOW_SPRITES } from '../../../src/render/software/layout.js';
import { Frame, Texture } from '../../../src/world/texture.js';
import { World } from '../../../src/world/world.js';
import { addQuad, drawn, filled, openFrame, RASTERISERS } from './rig.js';

/** How many pixels have each alpha. */
function countAlphas(pixels: Uint8ClampedArray): Record<number, number> {
  const counts: Record<number, number> = {};
  for (let i = 3; i < pixels.length; i += 4) counts[pixels[i]] = (counts[pixels[i]] ?? 0) + 1;
  return counts;
}

describe.each(RASTERISERS)('the %s rasteriser', (rasteriser) => {
  it('covers each pixel of a mesh once, with no gap and no seam', async () => {
    // Steps of a quarter put many vertices and edges right on pixel centres.
    const nudge = fc.oneof(fc.nat(8), fc.double({ min: 0, max: 8, noNaN: true }));
    const nudges = fc.array(nudge, { minLength: 98, maxLength: 98 });
    const property = fc.asyncProperty(nudges, async (quarters) => {
      const rig = await openFrame(rasteriser, 37, 35);
      const point = (x: number, y: number): number[] =>
        [x, y].map((cell, axis) => cell * 7 - 3 + quarters[(y * 7 + x) * 2 + axis] / 4);
      rig.renderer.batch.setBlend('add');
      rig.renderer.batch.color[0] = 0x40ffffff;
      for (let i = 0; i < 36; i++) {
        const [x, y] = [i % 6, Math.floor(i / 6)];
        const [a, b, c, d] = [point(x, y), point(x + 1, y), point(x + 1, y + 1), point(x, y + 1)];
        if (i % 3) addQuad(rig, [a, b, c, d]);
        else for (const tip of [a, c]) addQuad(rig, [b, d, tip, tip]);
      }
      expect(countAlphas(drawn(rig))).toEqual({ 64: 37 * 35 });
    });
    await fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it('fills exactly the pixels of an aligned square, at every size and at the edges', async () => {
    for (let size = 1; size <= 14; size++) {
      for (const [corner, alpha] of [
        [9, 255],
        [0, 77],
        [40 - size, 3],
      ]) {
        const rig = await openFrame(rasteriser, 40, 40);
        const world = new World();
        const centre = corner + size / 2;
        world.spawn(1, { x: centre, y: centre, size, color: [255, 255, 255, alpha] });
        rig.renderer.drawWorld(world);
        expect(countAlphas(drawn(rig))).toEqual({ 0: 1600 - size ** 2, [alpha]: size ** 2 });
      }
    }
  });

  it('keeps an opaque picture opaque in every blend mode', async () => {
    for (const blend of BLEND_MODES) {
      const rig = await openFrame(rasteriser, 1, 1);
      const frame = new Frame(filled(rig, 2, 2, [90, 0, 30, 100, 5, 5, 5, 254]));
      const world = new World();
      for (let i = 0; i < 256; i++) {
        const color = [i, 255 - i, 99, i];
        world.spawn(1, { x: (i % 16) * 3, y: i / 5, size: 7, color, frame: i % 2 ? frame : i % 5 });
      }
      rig.renderer.setTarget(filled(rig, 50, 50, [40, 200, 90, 255]), false);
      rig.renderer.blend = blend;
      rig.renderer.drawWorld(world);
      expect(countAlphas(drawn(rig)), blend).toEqual({ 255: 2500 });
    }
  });

  it('copies a picture unchanged at its own size, however wide', async () => {
    for (const width of [1, 7, 1025, 4099]) {
      const rig = await openFrame(rasteriser, width, 3);
      const picture = filled(rig, width, 3, [9, 80, 7, 81, 0, 0, 0, 0, 255, 1, 128, 255]);
      rig.renderer.drawSprite({ x: width / 2, y: 1.5, frame: new Frame(picture) });
      expect(drawn(rig).join()).toBe(rig.backend.pixelsOf(picture).join());
    }
  });

  it('draws every sprite and quad once, across the ends of its window', async () => {
    for (const count of [WINDOW_QUADS + 1, WINDOW_SPRITES - 1, WINDOW_SPRITES * 2 + 3]) {
      const rig = await openFrame(rasteriser, 70, 70);
      const world = new World();
      for (let i = 0; i < count; i++) {
        world.spawn(1, { x: (i % 70) + 0.5, y: Math.floor(i / 70) + 0.5, size: 1, alpha: 0.2 });
      }
      rig.renderer.drawWorld(world);
      expect(countAlphas(drawn(rig))).toEqual({ 0: 4900 - count, 51: count });
    }
  });

  it('keeps the order of a crowd of images', async () => {
    const rig = await openFrame(rasteriser, 64, 4);
    const frame = new Frame(filled(rig, 1, 1, [255]));
    const world = new World();
    const count = WINDOW_SPRITES * 2 + 64;
    // Each reaches further left than the next, so the last 64 show a column each.
    for (let i = 0; i < count; i++) {
      world.spawn(1, { x: (i % 64) + 8, y: 2, size: 16, frame, color: [i & 255, i >> 8, 0, 255] });
    }
    rig.renderer.drawWorld(world);
    const pixels = drawn(rig);
    for (let x = 0; x < 64; x++)
      expect(pixels[x * 4] + pixels[x * 4 + 1] * 256).toBe(count - 64 + x);
  });

  it('keeps pixels when storage moves, and gives back the room of what is destroyed', async () => {
    const rig = await openFrame(rasteriser, 8, 8);
    const { heap } = rig.backend;
    const kept = filled(rig, 9, 9, [1, 2, 3, 4, 5]);
    const before = rig.backend.pixelsOf(kept).join();
    const large = Array.from({ length: 5 }, () => new Texture({ width: 1000, height: 1000 }));
    for (const texture of large) rig.backend.pixelsOf(texture);
    expect(heap.words.byteLength).toBeGreaterThan(20e6);
    for (const texture of large) texture.destroy();
    rig.backend.beginFrame(0);
    expect(heap.words.byteLength).toBeLessThan(400_000);
    expect(rig.backend.pixelsOf(kept).join()).toBe(before);
    expect(!!heap.simdKernel).toBe(rasteriser === 'simd');
  });

  it('refuses a texture past its limit by name', async () => {
    const rig = await openFrame(rasteriser, 8, 8);
    rig.renderer.drawSprite({
      x: 4,
      y: 4,
      frame: new Frame(new Texture({ width: 16_385, height: 2 })),
    });
    expect(() => drawn(rig)).toThrow('A 16385×2 texture is past the limit of 16384');
  });
});
