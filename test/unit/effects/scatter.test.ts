import { describe, expect, it } from 'vitest';
import { Emitter, Links, PointerForce, type PointerForceOptions } from 'vectorium-engine';
import { furthestApart, living, stage, type Stage } from './support.js';

const COUNT = 3001;

async function crowd(
  options: PointerForceOptions,
  simd = true,
): Promise<Stage & { force: PointerForce }> {
  const staged = await stage(undefined, simd);
  staged.scene.add(new Emitter({ pattern: 'grid', count: COUNT }));
  return { ...staged, force: staged.scene.add(new PointerForce(options)) };
}

const point = ({ scene }: Stage, x: number, inside = true): unknown =>
  Object.assign(scene.inputManager.pointer, { x, y: 300, inside });
const places = ({ world }: Stage): number[] => [...living(world, 'x'), ...living(world, 'y')];
const near = ({ world }: Stage): number => world.queryRadius(400, 300, 50).length;

describe('scatter', () => {
  it('empties its middle, sends neighbours different ways, and lets all return', async () => {
    const one = await crowd({ mode: 'scatter' });
    const [home, before] = [places(one), near(one)];
    point(one, 400);
    one.run(1);
    expect(near(one)).toBeLessThan(before / 4);
    const [xs, ys] = [living(one.world, 'x'), living(one.world, 'y')];
    const turned = xs.filter((x, i) => {
      const angle = Math.atan2(ys[i] - 300, x - 400);
      return Math.cos(angle - Math.atan2(home[COUNT + i] - 300, home[i] - 400)) < 0.98;
    });
    expect(turned.length).toBeGreaterThan(30);
    point(one, 400, false);
    one.run(5);
    expect(furthestApart(places(one), home)).toBeLessThan(0.01);
    expect(one.world.rawColumns.displaced).toBe(false);
  });

  it('gathers a cloud with attract', async () => {
    const one = await crowd({ mode: 'scatter, attract' });
    const before = near(one);
    point(one, 400);
    one.run(1);
    expect(near(one)).toBeGreaterThan(before);
  });

  it('is the same at any frame rate, out and back', async () => {
    const ends = [];
    for (const hertz of [10, 60, 240]) {
      const one = await crowd({ mode: 'scatter' });
      point(one, 400);
      one.run(0.2, hertz);
      point(one, 400, false);
      one.run(0.5, hertz);
      ends.push(places(one));
    }
    for (const end of ends) expect(furthestApart(end, ends[0])).toBeLessThan(0.06);
  });

  it('has a kernel that agrees with its twin, on particles too', async () => {
    const ends = [];
    for (const simd of [true, false]) {
      const one = await crowd({ mode: 'scatter', strength: 1.3 }, simd);
      one.scene.add(new Emitter({ count: 203, lifetime: 9, speed: 0, radius: 90, seed: 1 }));
      for (let x = 200; x < 600; x += 20) {
        point(one, x);
        one.run(1 / 60);
      }
      expect(living(one.world, 'vx').filter(Boolean).length).toBeGreaterThan(100);
      ends.push([...places(one), ...living(one.world, 'vx')]);
    }
    expect(ends[0]).toEqual(ends[1]);
  });

  it('leaves nothing displaced when it is removed, or its mode changes', async () => {
    const one = await crowd({ mode: 'scatter' });
    const home = places(one);
    point(one, 400);
    one.run(1);
    one.force.set({ mode: 'grab' });
    one.run(5);
    expect(furthestApart(places(one), home)).toBeLessThan(0.01);
    one.force.set({ mode: ['grab', 'scatter'] });
    one.run(1);
    expect(furthestApart(places(one), home)).toBeGreaterThan(50);
    one.scene.remove(one.force);
    expect(furthestApart(places(one), home)).toBeLessThan(0.01);
  });
});

it('names a bad mode or alpha', () => {
  expect(() => new PointerForce({ mode: 'grab bubble' })).toThrow(/Unknown mode "bubble"/);
  expect(() => new PointerForce({ mode: [] })).toThrow(/Unknown mode ""/);
  expect(() => new PointerForce({ mode: 'repel attract' })).toThrow(/both repel and attract/);
  expect(() => new Links({ alpha: 2 })).toThrow(/alpha must be/);
});
