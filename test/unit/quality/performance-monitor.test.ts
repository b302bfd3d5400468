import { describe, expect, it } from 'vitest';
import { PerformanceMonitor } from '../../../src/quality/performance-monitor.js';

const facts = {
  quality: 'high',
  drawCalls: 2,
  sprites: 10,
  bytesUploaded: 80,
  memory: 400,
  backend: 'webgl2',
} as const;

describe('PerformanceMonitor', () => {
  it('reports zeros before the first frame', () => {
    const metrics = new PerformanceMonitor(() => facts).getMetrics();
    expect(metrics).toEqual({ fps: 0, frameTime: 0, cpuTime: 0, ...facts });
  });

  it('averages the last 60 frames', () => {
    const monitor = new PerformanceMonitor(() => facts);
    for (let i = 0; i < 100; i++) monitor.sample(10, 2);
    for (let i = 0; i < 30; i++) monitor.sample(30, 6);
    expect(monitor.getMetrics()).toMatchObject({ fps: 50, frameTime: 20, cpuTime: 4 });
  });

  it('starts afresh after a reset', () => {
    const monitor = new PerformanceMonitor(() => facts);
    for (let i = 0; i < 70; i++) monitor.sample(100, 50);
    monitor.reset();
    monitor.sample(8, 1);
    expect(monitor.getMetrics()).toMatchObject({ fps: 125, cpuTime: 1 });
  });
});
