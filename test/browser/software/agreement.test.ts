import { expect } from 'chai';
import { Frame, type Renderer } from 'vectorium-engine';
import { BLEND_MODES } from '../../../src/world/blend.js';
import { paint, seeded } from '../render/harness.js';
import {
  countVaried,
  expectAgreement,
  HARD,
  rendererFor,
  SMOOTH,
  TWINS,
  type Tolerance,
} from './compare.js';
import { picture, scatter, SCENES, type Drawing } from './scenes.js';

const PAINTERS = ['simd', 'plain', 'webgl2', 'webgl1'] as const;

describe('the three backends, and the plain rasteriser', () => {
  let renderers: Renderer[];
  before(async () => {
    renderers = await Promise.all(PAINTERS.map((painter) => rendererFor(painter)));
  });
  after(() => renderers.forEach((renderer) => renderer.destroy()));

  function compare(draw: Drawing, tolerance: Tolerance): void {
    const [simd, ...others] = renderers.map((renderer) => {
      Object.assign(renderer, { background: '#102', blend: 'normal', alpha: 1 });
      return paint(renderer, () => draw(renderer));
    });
    expect(countVaried(simd)).to.be.above(1000);
    others.forEach((other, i) => expectAgreement(simd, other, tolerance, PAINTERS[i + 1]));
    if (tolerance === SMOOTH) expectAgreement(simd, others[0], TWINS, 'plain');
  }

  for (const [name, [tolerance, build]] of Object.entries(SCENES)) {
    it(`agree on ${name}`, () => compare(build(), tolerance));
  }

  for (let seed = 1; seed <= 8; seed++) {
    it(`agree on random scene ${seed}, with sprites far off, huge, tiny, NaN and infinite`, () => {
      const random = seeded(seed * 7919);
      const world = scatter(300 + seed, 25, [0, 1, 2, 3, 4, new Frame(picture()), 900]);
      const columns = [world.x, world.y, world.size, world.rotation];
      for (let i = 0; i < 120; i++) {
        const column = i % 4;
        const odd = [NaN, Infinity, -Infinity, 0, 1e-20, -4, ...(column < 2 ? [1e7, -3e38] : [])];
        columns[column][Math.floor(random(0, 300))] = odd[Math.floor(random(0, odd.length))];
      }
      // Faint, so that they hide nothing.
      for (const [i, size] of [400, 3000, 20_000].entries()) {
        world.spawn(1, { x: random(0, 99), y: 40, size, alpha: 0.1, frame: (seed + i) % 6 });
      }
      compare((renderer) => {
        renderer.drawRect(20, 20, 70, 50, '#8af');
        renderer.blend = BLEND_MODES[seed % 4];
        renderer.drawWorld(world);
      }, HARD);
    });
  }
});
