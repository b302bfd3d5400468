import { describe, expect, it } from 'vitest';
import type { Emitter } from 'vectorium-engine';
import { PRESETS } from '../../../src/effects/options.js';
import { emit, living } from './support.js';

function countEnds(emitter: Emitter): { count: number } {
  const ends = { count: 0 };
  emitter.on('end', () => ends.count++);
  return ends;
}

describe('when an emitter emits', () => {
  it.each(PRESETS)('once: one burst of %s from a point, and then an end', async (preset) => {
    const { emitter, world, run } = await emit({ preset, once: true, count: 30, x: 200, y: 100 });
    const ends = countEnds(emitter);
    expect(world.count).toBe(30);
    expect(emitter.isIdle()).toBe(false);
    run(5, 10);
    expect([world.count, ends.count, emitter.isIdle()]).toEqual([0, 1, true]);
  });

  it('waits for its delay, emits for its duration, and ends with its last particle', async () => {
    const { emitter, world, run } = await emit({ rate: 10, lifetime: 4, delay: 1, duration: 2 });
    const ends = countEnds(emitter);
    const seen = Array.from({ length: 8 }, () => {
      run(1.0125, 80);
      return [world.count, ends.count];
    });
    expect(seen.map(([count]) => count)).toEqual([0, 10, 20, 20, 20, 10, 0, 0]);
    expect(seen.map(([, ended]) => ended)).toEqual([0, 0, 0, 0, 0, 0, 1, 1]);
  });

  it('spreads a count over a duration', async () => {
    const { world, run } = await emit({ count: 60, lifetime: 9, duration: 3 });
    run(1);
    expect(world.count).toBe(20);
    run(4);
    expect(world.count).toBe(60);
  });

  it('holds a pattern back for a delay', async () => {
    const { world, run } = await emit({ pattern: 'grid', count: 9, delay: 1 });
    run(0.9);
    expect(world.count).toBe(0);
    run(0.2);
    expect(world.count).toBe(9);
  });

  it('starts a prewarmed stream with particles of every age', async () => {
    const moving = { rate: 50, lifetime: 2, speed: 100, direction: 0, x: 0 };
    const { world } = await emit({ ...moving, prewarm: true });
    const places = living(world, 'x').sort((a, b) => a - b);
    expect(places.map(Math.round)).toEqual(Array.from({ length: 100 }, (_, i) => i * 2));
  });

  it('gathers a crowd one by one, unless it is prewarmed', async () => {
    const crowd = { count: 100, lifetime: 2 };
    const { world, run } = await emit({ ...crowd, refill: true });
    run(1.01, 100);
    expect(world.count).toBe(51);
    run(9);
    expect(world.count).toBe(100);
    expect((await emit({ ...crowd, prewarm: true })).world.count).toBe(100);
  });

  it('lets a preset come in by its edge for a duration, and leave', async () => {
    const { emitter, world, run } = await emit({ preset: 'confetti', duration: 1 });
    const ends = countEnds(emitter);
    run(1);
    expect(world.count).toBeGreaterThan(20);
    expect(Math.max(...living(world, 'y'))).toBeLessThan(140);
    run(6, 10);
    expect([world.count, ends.count]).toEqual([0, 1]);
  });

  it('ends after each burst, and never while it streams', async () => {
    const { emitter, run } = await emit({ count: 0, lifetime: 0.5 });
    const ends = countEnds(emitter);
    for (const expected of [0, 1, 2]) {
      run(1);
      expect(ends.count).toBe(expected);
      emitter.burst(3);
    }
    emitter.set({ rate: 0.5 });
    run(10);
    expect(ends.count).toBe(2);
  });

  it('shows nothing that would end in a still, and says that it has ended', async () => {
    const { engine, emitter, scene, world } = await emit({ preset: 'confetti', once: true });
    const ends = countEnds(emitter);
    engine.core.still = true;
    scene.runtime.tell('settle');
    await Promise.resolve();
    expect([world.count, ends.count]).toEqual([0, 1]);
    emitter.burst();
    await Promise.resolve();
    expect([world.count, ends.count]).toEqual([0, 2]);
  });
});
