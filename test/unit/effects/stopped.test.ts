import { describe, expect, it } from 'vitest';
import { Emitter, type EmitterOptions } from 'vectorium-engine';
import { PRESETS, TRIGGERS } from '../../../src/effects/options.js';
import { furthestApart, living, stage, type Stage } from './support.js';

const EFFECTS: EmitterOptions[] = [
  // The dots of a network last, and keep their places in proportion.
  ...PRESETS.filter((preset) => preset !== 'network').map((preset) => ({ preset })),
  { rate: 100, lifetime: 3 },
  { count: 100, lifetime: 4, pattern: 'random' },
];

function showStill({ engine, scene }: Stage, still = true): void {
  Object.assign(engine.core, { still });
  if (still) scene.runtime.tell('settle');
}

function places({ world }: Stage): number[] {
  return living(world, 'x').sort((a, b) => a - b);
}

describe.each(EFFECTS)('a stopped emitter of %o', (options) => {
  it.each(['paused', 'a still'])('fits a new size while %s', async (state) => {
    const ends = [];
    for (const firstWidth of [200, 700]) {
      const staged = await stage();
      staged.engine.resize(firstWidth, 300);
      staged.scene.add(new Emitter({ seed: 1, ...options }));
      if (state === 'paused') staged.run(1.51);
      else showStill(staged);
      staged.engine.resize(690, 300);
      ends.push(places(staged));
    }
    expect(furthestApart(ends[0], ends[1])).toBeLessThan(0.01);
    expect(ends[0].at(-1)).toBeGreaterThan(345);
  });

  it('shows when it is added to a still, and follows an edit', async () => {
    const staged = await stage();
    showStill(staged);
    const emitter = staged.scene.add(new Emitter(options));
    expect(staged.world.count).toBeGreaterThan(50);
    emitter.set({ color: '#0f0', endColor: '#0f0' });
    const colors = new Set(living(staged.world, 'color').map((color) => color & 0xffffff));
    expect([...colors]).toEqual([0x00ff00]);
  });

  it('drops bursts while it is a still', async () => {
    const staged = await stage();
    const emitter = staged.scene.add(new Emitter({ seed: 1, ...options }));
    showStill(staged);
    const before = places(staged);
    for (let i = 0; i < 5; i++) emitter.burst(20, 10, 10);
    showStill(staged, false);
    staged.engine.step(0);
    expect(places(staged)).toEqual(before);
  });
});

describe('a burst', () => {
  it.each([undefined, ...TRIGGERS])(
    'goes when a still begins, with trigger %s',
    async (trigger) => {
      const staged = await stage();
      staged.scene.add(new Emitter({ count: 0, lifetime: 1, trigger })).burst(30, 10, 10);
      expect(staged.world.count).toBe(30);
      showStill(staged);
      expect(staged.world.count).toBe(0);
    },
  );

  it('stays where it is through a resize while paused', async () => {
    const staged = await stage();
    staged.scene.add(new Emitter({ preset: 'confetti', count: 0 })).burst(30, 10, 10);
    staged.run(0.2);
    const before = places(staged);
    staged.engine.resize(400, 300);
    expect(places(staged)).toEqual(before);
  });
});
