import { describe, expect, it } from 'vitest';
import { Emitter, expandPreset, Frame, Texture, type EmitterOptions } from 'vectorium-engine';
import { PRESETS } from '../../../src/effects/options.js';
import { emit, furthestApart, living } from './support.js';

const ROCKET = {
  count: 1,
  lifetime: 1,
  x: 100,
  y: 500,
  speed: 200,
  direction: -Math.PI / 2,
  color: '#f00',
};
const STILL_SPARKS = { speed: 0, lifetime: 3 };

describe('nested emitters', () => {
  it.each([0.5, 60])('burst where each parent dies, in its colour, at %s Hz', async (hertz) => {
    const sparks = { ...STILL_SPARKS, trigger: 'death', count: 5 } as const;
    const { emitter, world, run } = await emit({ ...ROCKET, emitters: [sparks] });
    let ends = 0;
    emitter.on('end', () => ends++);
    run(2, hertz);
    expect(furthestApart(living(world, 'y'), Array(5).fill(300))).toBeLessThan(0.01);
    expect(new Set(living(world, 'color'))).toEqual(new Set([0xff0000ff]));
    expect(ends).toBe(0);
    run(4, hertz);
    expect(ends).toBe(1);
  });

  it.each([0.5, 60])('emit evenly along the path of a life, at %s Hz', async (hertz) => {
    const { world, run } = await emit({
      ...ROCKET,
      emitters: [{ ...STILL_SPARKS, trigger: 'life', rate: 10 }],
    });
    run(2, hertz);
    const heights = living(world, 'y').sort((a, b) => a - b);
    const gaps = heights.slice(1).map((y, i) => y - heights[i]);
    expect(furthestApart(gaps, Array(9).fill(20))).toBeLessThan(0.01);
  });

  it("follow a pattern's sprites", async () => {
    const { world, run } = await emit({
      pattern: 'grid',
      count: 4,
      emitters: [{ ...STILL_SPARKS, trigger: 'life', rate: 5 }],
    });
    run(1);
    expect(world.count).toBe(4 + 4 * 5);
    expect(new Set(living(world, 'x')).size).toBeLessThanOrEqual(4);
  });

  it.each([
    ['swaying', { ...ROCKET, lifetime: 9, sway: 60, swayRate: 1 }],
    ['turning', { pattern: 'circle', count: 1, radius: 280 }],
  ] as const)('are born right where a %s parent is', async (_, parent) => {
    const sparks = { ...STILL_SPARKS, trigger: 'life', rate: 1200, size: 1 } as const;
    const { world, run } = await emit({ ...parent, size: 9, emitters: [sparks] });
    for (let frame = 0; frame < 20; frame++) {
      run(1 / 30, 30);
      const [x, y, size] = (['x', 'y', 'size'] as const).map((name) => living(world, name));
      const head = size.indexOf(9);
      const gaps = x.map((_, i) => Math.hypot(x[i] - x[head], y[i] - y[head]));
      gaps.splice(head, 1);
      expect(Math.min(...gaps)).toBeLessThan(0.6);
    }
  });

  it('leave no line across the world when a parent wraps', async () => {
    const { world, run } = await emit({
      ...ROCKET,
      y: 50,
      bounds: 'wrap',
      emitters: [{ ...STILL_SPARKS, trigger: 'life', rate: 600 }],
    });
    run(0.5);
    expect(living(world, 'y').filter((y) => y > 60 && y < 500)).toEqual([]);
    expect(Math.max(...living(world, 'y'))).toBeGreaterThan(550);
  });

  it('are not set off by a restart or a clear', async () => {
    const { emitter, world, run } = await emit({ ...ROCKET, emitters: [{ trigger: 'death' }] });
    emitter.set({ seed: 2 });
    run(0.1);
    expect(world.count).toBe(1);
    world.clear();
    run(0.1);
    expect(world.count).toBe(0);
  });

  it.each([
    ['high', 2000, 5],
    ['potato', 100, 5],
    ['high', 2000, 0.001],
  ] as const)('cannot multiply past the %s budget of %i', async (level, budget, shortest) => {
    let options: EmitterOptions = { trigger: 'life', rate: 1e9, lifetime: [shortest, 5] };
    options = { trigger: 'death', count: 1e6, lifetime: 0.01, emitters: [options] };
    options = { trigger: 'life', rate: 1e9, lifetime: 0.02, emitters: [options] };
    const { engine, world, run } = await emit({ rate: 1e6, lifetime: 0.05, emitters: [options] });
    const { capacity } = world;
    engine.quality.level = level;
    run(0.5, 20);
    expect(world.count).toBeGreaterThan(budget / 2);
    expect(world.count).toBeLessThanOrEqual(budget * 4);
    expect(world.capacity).toBe(capacity);
  });

  it('are refused past their depth and their number', () => {
    const endless: EmitterOptions = { trigger: 'death' };
    endless.emitters = [endless];
    expect(() => new Emitter({ emitters: [endless] })).toThrow(/at most 3 deep/);
    expect(() => new Emitter({ emitters: Array(17).fill({ share: 0 }) })).toThrow(/at most 16/);
  });

  it("give a share of their parent's particles other options", async () => {
    const { world } = await emit({
      count: 1000,
      lifetime: 1,
      size: 2,
      color: '#00f',
      emitters: [{ share: 0.25, size: 9, shape: 'star' }],
    });
    const stars = living(world, 'size').filter(
      (size, i) => size === 9 && living(world, 'frame')[i] === 3,
    );
    expect(Math.abs(stars.length - 250)).toBeLessThan(45);
    expect(new Set(living(world, 'color'))).toEqual(new Set([0xffff0000]));
  });
});

describe.each(PRESETS)('the preset %s', (preset) => {
  it.each([{}, { once: true }, { pattern: 'circle' }] as const)(
    'is the same once it is expanded to data, with %o',
    async (given) => {
      const options = { preset, seed: 1, ...given };
      const data = JSON.parse(JSON.stringify(expandPreset(options, { width: 800, height: 600 })));
      expect(data.preset).toBeUndefined();
      const [named, expanded] = [await emit(options), await emit(data)].map(({ world, run }) => {
        run(0.5, 10);
        return (['x', 'y', 'size', 'color'] as const).map((name) => living(world, name));
      });
      expect(named[0].length).toBeGreaterThan(10);
      expect(expanded).toEqual(named);
    },
  );

  it('shows an image in its own colours, large enough to see', async () => {
    const frame = new Frame(new Texture({ width: 256, height: 256 }));
    const { world } = await emit({ preset, frame });
    const pictured = (_: number, i: number): boolean =>
      living(world, 'frame')[i] === world.addFrame(frame);
    const colors = living(world, 'color').filter(pictured);
    expect(new Set(colors.map((color) => color & 0xffffff))).toEqual(new Set([0xffffff]));
    expect(Math.max(...living(world, 'size').filter(pictured))).toSatisfy(
      (size: number) => size > 18 && size < 60,
    );
  });
});
