import type { QualityLevel } from './levels.js';

/** The engine's figures. The three timings are averages of the last 60 frames. */
export interface Metrics {
  fps: number;
  /** Milliseconds from one frame to the next. */
  frameTime: number;
  /** Milliseconds of main-thread work in a frame. */
  cpuTime: number;
  quality: QualityLevel;
  drawCalls: number;
  sprites: number;
  /** Bytes sent to the GPU. */
  bytesUploaded: number;
  /** Bytes that the sprite columns hold. */
  memory: number;
  backend: string;
}

/** @internal What the last frame drew, and with what. */
export type FrameFacts = Omit<Metrics, 'fps' | 'frameTime' | 'cpuTime'>;

const SAMPLES = 60;

/** Keeps the timings of the last 60 frames. */
export class PerformanceMonitor {
  /** @internal A ring: frame `n` is at `n % length`. */
  readonly intervals = new Float64Array(SAMPLES);
  /** @internal A ring like `intervals`. */
  readonly cpuTimes = new Float64Array(SAMPLES);
  /** @internal Frames sampled since the last reset. */
  count = 0;
  readonly #read: () => FrameFacts;

  /** @internal */
  constructor(read: () => FrameFacts) {
    this.#read = read;
  }

  /** @internal */
  sample(intervalMs: number, cpuMs: number): void {
    const slot = this.count++ % SAMPLES;
    this.intervals[slot] = intervalMs;
    this.cpuTimes[slot] = cpuMs;
  }

  /** @internal */
  reset(): void {
    this.count = 0;
  }

  /** The present figures, as a new object. The timings are 0 before the first frame. */
  getMetrics(): Metrics {
    const frameTime = this.#average(this.intervals);
    const cpuTime = this.#average(this.cpuTimes);
    return { fps: frameTime && 1000 / frameTime, frameTime, cpuTime, ...this.#read() };
  }

  #average(ring: Float64Array): number {
    const count = Math.min(this.count, SAMPLES);
    let sum = 0;
    for (let i = 0; i < count; i++) sum += ring[i];
    return count && sum / count;
  }
}
