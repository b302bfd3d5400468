import { describe, expect, it } from 'vitest';
import { Drafts, Stream } from '../../../src/effects/drafts.js';
import { applyForce } from '../../../src/effects/forces/apply-force.js';
import type { ForceField } from '../../../src/effects/forces/force-field.js';
import type { Effect } from '../../../src/effects/effect.js';
import { ParticleSource } from '../../../src/effects/particles/particle-source.js';
import { SpriteRange } from '../../../src/effects/sprite-range.js';
import { living, stage } from './support.js';

describe('the parts of an effect', () => {
  it('give a sprite the same random numbers in any batch', () => {
    const numbersOf = (ids: number[]): number[] => {
      const drafts = new Drafts();
      drafts.count = ids.length;
      drafts.id.set(ids);
      drafts.reseed(7);
      return [...drafts.random(Stream.size).subarray(0, ids.length)];
    };
    const [first, second, third] = numbersOf([1, 2, 900]);
    expect(new Set([first, second, third]).size).toBe(3);
    expect(numbersOf([900, 1])).toEqual([third, first]);
  });

  it('run a listed behaviour at birth, and for every second of a life', async () => {
    const { scene, world } = await stage();
    const effect: Effect = {
      count: 300,
      lifetime: 5,
      behaviors: [
        {
          writes: ['size'],
          initialize: ({ size }) => void size.fill(10),
          update({ columns, from, to, dt }) {
            for (let i = from; i < to; i++) columns.size[i] += dt;
          },
        },
      ],
    };
    const source = new ParticleSource(scene);
    source.configure(effect, effect);
    source.step(0.5);
    source.step(1.5);
    expect(living(world, 'size')).toEqual(Array(300).fill(12));
  });

  it('hand each slot to a force once: particles to accelerate, the rest to displace', async () => {
    const { scene, world } = await stage();
    const effect: Effect = { count: 10, max: 4500, lifetime: 5, speed: 0 };
    world.spawn(5000, { x: 1 });
    new ParticleSource(scene).configure(effect, effect);
    world.spawn(3, { x: 1 });
    const adding =
      (name: 'vx' | 'vy') =>
      ({ columns, from, to }: SpriteRange): boolean => {
        for (let i = from; i < to; i++) columns[name][i] += 1;
        return true;
      };
    const force: ForceField = { accelerate: adding('vx'), displace: adding('vy') };
    applyForce(world, force, new SpriteRange());
    const isParticle = (_: unknown, i: number): boolean => i >= 5000 && i < 5010;
    const kinds = Array.from({ length: 5013 }, isParticle);
    expect(living(world, 'vx')).toEqual(kinds.map((particle) => (particle ? 1 : 0)));
    expect(living(world, 'vy')).toEqual(kinds.map((particle) => (particle ? 0 : 1)));
  });
});
