import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLEND_MODES } from '../../../src/world/blend.js';
import { HEAP_START } from '../../../src/render/software/layout.js';
import { Frame } from '../../../src/world/texture.js';
import { World } from '../../../src/world/world.js';
import { addQuad, drawn, filled, openFrame, RASTERISERS } from './rig.js';

const ODD_VALUES = [NaN, Infinity, -Infinity, 0, 1e-30, -1e-7, 5e6, -5e6, 2 ** 31, 3e38, -3e38];
const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: min * 16, max: max * 16 }).map((sixteenths) => sixteenths / 16);
const mostly = (usual: fc.Arbitrary<number>, weight = 4): fc.Arbitrary<number> =>
  fc.oneof({ arbitrary: usual, weight }, fc.constantFrom(...ODD_VALUES));
const place = mostly(between(-20, 70));
const side = fc.integer({ min: 1, max: 48 });
const share = mostly(between(-1, 2));

const scenes = fc.record({
  width: side,
  height: side,
  clip: fc.option(fc.record({ x: place, y: place, width: place, height: place }), { freq: 2 }),
  blend: fc.constantFrom('normal' as const, ...BLEND_MODES),
  alpha: mostly(fc.constant(1)),
  matrix: fc.option(fc.tuple(share, share, share, share, place, place), { freq: 2 }),
  /** With images alone they may be a crowd, which is drawn on a layer. */
  firstFrame: fc.constantFrom(0, 0, 5),
  sprites: fc.array(
    fc.tuple(place, place, mostly(fc.oneof(between(0, 5), between(0, 60))), place, fc.nat(8)),
    { maxLength: 60, size: 'max' },
  ),
  quads: fc.array(
    fc.record({
      kind: fc.nat(9),
      upright: fc.boolean(),
      vertices: fc.array(fc.tuple(place, place, share, share), { minLength: 4, maxLength: 4 }),
    }),
  ),
});

describe.each(RASTERISERS)('the %s rasteriser, given anything at all', (rasteriser) => {
  it('comes to an end, and changes nothing but the pixels inside the clip', async () => {
    let painted = 0;
    const property = fc.asyncProperty(scenes, async (scene) => {
      const { width, height, clip } = scene;
      const rig = await openFrame(rasteriser, 3, 3);
      const { renderer, backend } = rig;
      const image = filled(rig, 5, 3, [200, 10, 90, 255, 7, 7, 7, 9]);
      const target = filled(rig, width, height, [10, 20, 30, 40]);
      const neighbour = filled(rig, 50, 50, [1, 2, 3, 4]);
      const world = new World();
      world.addFrame(new Frame(image));
      world.addFrame(new Frame(image, undefined, { pivotX: 40 }));
      for (const [x, y, size, rotation, frame] of scene.sprites) {
        const i = world.spawn(1, { frame: Math.max(frame, scene.firstFrame) });
        [world.x[i], world.y[i], world.size[i], world.rotation[i]] = [x, y, size, rotation];
      }
      const draw = (): void => {
        renderer.setTarget(target, false);
        renderer.setClip(clip ?? undefined);
        renderer.blend = scene.blend;
        renderer.alpha = scene.alpha;
        if (scene.matrix) renderer.matrix.set(...scene.matrix);
        renderer.drawWorld(world);
        renderer.batch.setBlend(scene.blend);
        renderer.batch.color[0] = 0xc0ffffff;
        for (const { kind, upright, vertices } of scene.quads) {
          const [a, , c] = vertices;
          const box = [a, [c[0], a[1], c[2], a[3]], c, [a[0], c[1], a[2], c[3]]];
          addQuad(rig, upright ? box : vertices, upright ? 6 : kind, image);
        }
        renderer.batch.flush();
      };
      // The first drawing makes room for all that it needs; the second must move nothing.
      draw();
      const pixels = drawn(rig);
      const words = new Int32Array(pixels.buffer);
      const first = pixels.byteOffset / 4;
      words.fill(0x281e140a, first, first + width * height);
      const wanted = words.slice();
      draw();
      const [left, top] = [clip?.x ?? 0, clip?.y ?? 0];
      const [right, bottom] = clip ? [left + clip.width, top + clip.height] : [width, height];
      for (let i = 0; i < width * height; i++) {
        const [x, y] = [i % width, Math.floor(i / width)];
        if (x < (left | 0) || x >= (right | 0) || y < (top | 0) || y >= (bottom | 0)) continue;
        if (words[first + i] !== wanted[first + i]) painted++;
        wanted[first + i] = words[first + i];
      }
      expect(words.findIndex((word, i) => i >= HEAP_START / 4 && word !== wanted[i])).toBe(-1);
      expect(backend.pixelsOf(neighbour).every((byte, i) => byte === (i % 4) + 1)).toBe(true);
    });
    await fc.assert(property, { seed: 8, numRuns: 250 });
    expect(painted).toBeGreaterThan(10_000);
  }, 60_000);
});
