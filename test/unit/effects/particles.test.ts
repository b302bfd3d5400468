import { describe, expect, it } from 'vitest';
import { Emitter, PointerForce } from 'vectorium-engine';
import { PRESETS } from '../../../src/effects/options.js';
import { emit, furthestApart, living, stage } from './support.js';

describe('particles', () => {
  it('are the same ones, in the same places, at any frame rate', async () => {
    const ends = [];
    for (const hertz of [1 / 3, 30, 60, 144, 240]) {
      const { world, run } = await emit({ rate: 100, lifetime: 1.505, speed: [20, 90] });
      world.gravity.y = 50;
      world.drag = 0.5;
      run(3, hertz);
      expect(world.count).toBe(151);
      ends.push(living(world, 'y').sort((a, b) => a - b));
    }
    for (const end of ends) expect(furthestApart(end, ends[0])).toBeLessThan(0.02);
  });

  it('change size, colour and alpha over life, and then go', async () => {
    const { world, run } = await emit({
      count: 3,
      lifetime: 2,
      size: 10,
      endSize: 30,
      color: '#f00',
      endColor: '#00f',
      endAlpha: 0,
    });
    run(0.5);
    expect(world.size[0]).toBeCloseTo(15, 3);
    expect(furthestApart([...world.color.subarray(0, 4)], [191, 0, 64, 191])).toBeLessThanOrEqual(
      1,
    );
    run(1.55);
    expect(world.count).toBe(0);
  });

  it('keep whatever has no end value', async () => {
    const { world, run } = await emit({
      count: 1,
      lifetime: 2,
      size: 10,
      alpha: 0.5,
      color: '#f00',
      endColor: '#f00',
    });
    run(1.5);
    expect([world.size[0], ...world.color.subarray(0, 4)]).toEqual([10, 255, 0, 0, 128]);
  });

  it.each([
    ['ultra', 5000, 400],
    ['high', 2000, 400],
    ['medium', 1000, 200],
    ['low', 500, 100],
    ['potato', 100, 20],
  ] as const)('keep to the budget of %s quality', async (level, budget, scaled) => {
    for (const [max, expected] of [
      [undefined, budget],
      [400, scaled],
    ]) {
      const { engine, scene, world, run } = await emit({ rate: 1e9, lifetime: 10, max });
      scene.add(new Emitter({ count: 3000 }));
      const { columns } = world;
      run(0.1);
      engine.quality.level = level;
      run(0.1);
      expect(world.count - 3000).toBe(expected);
      expect(world.columns).toBe(columns);
    }
  });

  it('burst at once, at a point, even before there is a scene', async () => {
    const { scene, world, run } = await stage();
    const emitter = new Emitter({ count: 0, lifetime: 1 });
    emitter.burst(7, 10, 20);
    scene.add(emitter).burst(5, 10, 20);
    expect(living(world, 'x')).toEqual(Array(12).fill(10));
    expect(() => emitter.burst(-1)).toThrow(/count/);
    run(1.1);
    expect(world.count).toBe(0);
  });

  it('burst beside a lasting pattern', async () => {
    const { emitter, world, run } = await emit({ pattern: 'grid', count: 40 });
    emitter.burst(10);
    expect(world.count).toBe(50);
    run(2.1);
    expect(world.count).toBe(40);
  });

  it('go on through an edit, and start again after a clear', async () => {
    const { emitter, world, run } = await emit({ rate: 60, lifetime: 5 });
    run(1);
    const before = living(world, 'x');
    emitter.set({ color: 'red', rate: 120 });
    expect(living(world, 'x')).toEqual(before);
    world.clear();
    run(1);
    expect(world.count).toBe(120);
  });

  it('give way to a pattern when the rate is taken away', async () => {
    const { emitter, world, run } = await emit({ rate: 60 });
    run(1);
    emitter.set({ rate: undefined, count: 9 });
    run(2.1);
    expect(world.count).toBe(9);
  });

  it('leave nothing in their slots that a pointer force would take for a displacement', async () => {
    const { scene, world, run } = await emit({ count: 50, lifetime: 30 });
    world.clear();
    world.spawn(50, { x: 100, y: 100 });
    scene.remove(scene.add(new PointerForce()));
    run(0.1);
    expect(living(world, 'x')).toEqual(Array(50).fill(100));
  });

  it('fit into a small world, unless `max` cannot', async () => {
    const { scene, emitter, world, run } = await emit({ rate: 100, lifetime: 1 }, 500);
    scene.add(new Emitter({ count: 200 }));
    expect(() => emitter.set({ max: 400 })).toThrow(/capacity is 500/);
    run(0.5);
    expect(world.count).toBe(250);
  });
});

describe('presets', () => {
  it.each(PRESETS)('%s has a still frame, lasts, and yields to any option', async (preset) => {
    const { scene, emitter, world, run } = await emit({
      preset,
      color: '#0f0',
      endColor: '#0f0',
      size: 7,
      endSize: 7,
      shape: 'star',
    });
    const inView = (): number => living(world, 'y').filter((y) => y > 0 && y < 600).length;
    scene.runtime.tell('settle');
    expect(inView()).toBeGreaterThan(100);
    run(60, 5);
    expect(inView()).toBeGreaterThan(100);
    expect(new Set(living(world, 'color').map((color) => color & 0xffffff))).toEqual(
      new Set([0xff00]),
    );
    expect(new Set([...living(world, 'size'), ...living(world, 'frame')])).toEqual(new Set([7, 3]));
    scene.remove(emitter);
    expect(world.length).toBe(0);
  });

  it.each([300, 3000])('keep a stated crowd of %i', async (count) => {
    const { emitter, world, run } = await emit({ preset: 'snow', count });
    expect(world.count).toBe(count);
    run(30, 10);
    expect(world.count).toBe(count);
    emitter.set({ count: 100 });
    expect(world.count).toBe(100);
  });

  it('take a rate in place of a crowd', async () => {
    const { world, run } = await emit({ preset: 'snow', rate: 10 });
    run(2);
    expect(world.count).toBe(20);
  });
});
