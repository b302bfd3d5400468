import { describe, expect, it } from 'vitest';
import { AdaptiveQuality } from '../../../src/quality/adaptive-quality.js';
import { QUALITY, type QualityLevel } from '../../../src/quality/levels.js';

/** A device: what a frame costs at a level, in milliseconds, and how often it can be shown. */
type Device = (level: QualityLevel) => { cpu: number; gpu?: number; vsync?: number };

const pixels = (level: QualityLevel): number => QUALITY[level].resolution ** 2;
const idle: Device = () => ({ cpu: 1 });
const throttled: Device = () => ({ cpu: 1, vsync: 1000 / 30 });
const gpuBound =
  (full: number): Device =>
  (level) => ({ cpu: 1, gpu: full * pixels(level) });
const cpuBound =
  (full: number): Device =>
  (level) => ({ cpu: full * pixels(level) });

/** Plays frames as a browser would: rounded up to vsync, with jitter and the odd long stall. */
class Trace {
  readonly changes: { at: number; level: QualityLevel }[] = [];
  readonly secondsAt = { potato: 0, low: 0, medium: 0, high: 0, ultra: 0 };
  readonly quality = new AdaptiveQuality((level) => this.changes.push({ at: this.now, level }));
  now = 0;

  constructor(
    private seed: number,
    max: QualityLevel = 'high',
  ) {
    this.quality.max = max;
  }

  get levels(): QualityLevel[] {
    return this.changes.map(({ level }) => level);
  }

  play(device: Device, seconds: number, until?: QualityLevel): this {
    for (const end = this.now + seconds; this.now < end && this.quality.level !== until;) {
      const { cpu, gpu = 0, vsync = 1000 / 60 } = device(this.quality.level);
      const stall = this.random() < 0.004 ? 40 + this.random() * 200 : 0;
      const work = cpu * (0.95 + this.random() * 0.1) + stall;
      const shown = Math.ceil(Math.max(work, gpu * (0.95 + this.random() * 0.1)) / vsync) * vsync;
      const interval = shown + (this.random() - 0.5) * 3;
      this.now += interval / 1000;
      this.secondsAt[this.quality.level] += interval / 1000;
      this.quality.sample(interval, work);
    }
    return this;
  }

  private random(): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return this.seed / 2 ** 32;
  }
}

/** Declares a test that must hold on each of 25 traces. */
function always(name: string, check: (trace: Trace) => void, max?: QualityLevel): void {
  it(name, () => {
    for (let seed = 1; seed <= 25; seed++) check(new Trace(seed * 7919, max));
  });
}

describe('AdaptiveQuality', () => {
  always('ignores jitter and stalls', (trace) => {
    expect(trace.play(idle, 120).changes).toEqual([]);
  });

  always('ignores a burst of load shorter than half a second', (trace) => {
    expect(trace.play(idle, 3).play(cpuBound(60), 0.3).play(idle, 3).changes).toEqual([]);
  });

  always('steps down under CPU load, no further than needed, and stays', (trace) => {
    expect(trace.play(cpuBound(36), 120).levels).toEqual(['medium', 'low']);
    expect(trace.changes[1].at).toBeLessThan(5);
  });

  always('steps down under GPU load, though vsync hides the gain of the first step', (trace) => {
    expect(trace.play(gpuBound(30), 4).levels).toEqual(['medium', 'low']);
  });

  always(
    'goes on past ultra to high, which gains nothing',
    (trace) => {
      trace.play(idle, 10).play(gpuBound(22), 4);
      expect(trace.levels).toEqual(['ultra', 'high', 'medium']);
    },
    'ultra',
  );

  always('steps back up when the load ends', (trace) => {
    expect(trace.play(cpuBound(55), 15).quality.level).toBe('potato');
    expect(trace.play(idle, 20).levels.slice(3)).toEqual(['low', 'medium', 'high']);
  });

  always('tries a level that failed ever more rarely', (trace) => {
    trace.play(gpuBound(22), 600);
    const tries = trace.changes.filter(({ level }) => level === 'high');
    expect(tries.length).toBeLessThanOrEqual(7);
    expect(tries[2].at - tries[1].at).toBeGreaterThan(60);
    expect(trace.secondsAt.medium).toBeGreaterThan(585);
  });

  always('cuts a long wait short when the CPU load falls away', (trace) => {
    const cliff: Device = (level) => ({ cpu: level === 'high' ? 25 : 8 });
    expect(trace.play(cliff, 45).quality.level).toBe('medium');
    expect(trace.play(idle, 6).quality.level).toBe('high');
  });

  always('is back within a second on a throttled tab, and stays', (trace) => {
    expect(trace.play(throttled, 600).levels).toEqual(['medium', 'low', 'potato', 'high']);
    expect(trace.now - trace.secondsAt.high).toBeLessThan(1);
  });

  always('does not try a throttled tab again after a pause', (trace) => {
    trace.play(throttled, 5).quality.reset();
    expect(trace.play(throttled, 20).changes).toHaveLength(4);
  });

  always('still answers real load on a throttled tab', (trace) => {
    const both: Device = (level) => ({ cpu: 45 * pixels(level), vsync: 1000 / 30 });
    expect(trace.play(throttled, 5).play(both, 20).quality.level).toBe('medium');
  });

  always('expects the full rate again once throttling ends', (trace) => {
    trace.play(throttled, 5).play(idle, 2).play(gpuBound(22), 3);
    expect(trace.quality.level).toBe('medium');
  });

  always('goes back when the load is not one that quality changes', (trace) => {
    expect(trace.play(() => ({ cpu: 40 }), 120).levels).toEqual([
      'medium',
      'low',
      'potato',
      'high',
    ]);
  });

  always('keeps the steps that gained when the target is out of reach', (trace) => {
    const device: Device = (level) => ({ cpu: 25 + (level === 'high' ? 30 : 0) });
    expect(trace.play(device, 60).levels).toEqual(['medium', 'low', 'potato', 'medium']);
  });

  always('undoes an unfinished descent on reset', (trace) => {
    expect(trace.play(throttled, 5, 'low').quality.level).toBe('low');
    trace.quality.reset();
    expect(trace.quality.level).toBe('high');
  });

  always('takes 30 Hz as on time when that is the target', (trace) => {
    trace.quality.targetFPS = 30;
    expect(trace.play(throttled, 30).changes).toEqual([]);
  });

  always('stays within min and max', (trace) => {
    trace.quality.min = 'low';
    trace.quality.max = 'medium';
    expect(trace.play(cpuBound(200), 20).play(idle, 30).levels).toEqual([
      'medium',
      'low',
      'medium',
    ]);
  });

  always('holds the level without auto', (trace) => {
    trace.quality.auto = false;
    expect(trace.play(cpuBound(60), 20).changes).toEqual([]);
  });

  it('reports a level that is set, and refuses an unknown one', () => {
    const heard: string[][] = [];
    const quality = new AdaptiveQuality((...levels) => heard.push(levels));
    quality.level = 'low';
    quality.level = 'low';
    expect(() => (quality.level = 'best' as QualityLevel)).toThrow(/"best".*potato, low/);
    expect(heard).toEqual([['low', 'high']]);
    expect(quality.level).toBe('low');
  });
});
