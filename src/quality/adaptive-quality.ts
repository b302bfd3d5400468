import { QUALITY_LEVELS, rankOf, type QualityLevel } from './levels.js';

/** Places in `QUALITY_LEVELS`. */
const HIGH_RANK = 3;
const TOP_RANK = 4;
/** Frames are judged in spans of this many milliseconds. */
const SPAN = 500;
/** A frame is late when it takes this many times its budget. */
const LATE = 1.2;
/** A lower level has gained something when frames take at most this share of what they did. */
const GAIN = 0.85;
/** Calm spans before a step up. Each step up that fails multiplies the wait. */
const PATIENCE = 8;
const PATIENCE_FACTOR = 4;
const MOST_PATIENCE = 240;
/** A step up that has to be undone within this many spans has failed. */
const TRIAL = 60;
const DEFAULT_FPS = 60;
/** A frame is a stall when it takes this many times the recent peak, which fades by the other. */
const STALL = 1.8;
const PEAK_FADE = 0.8;
/** A span needs this many frames besides its longest. */
const LEAST_FRAMES = 4;
/** The frames that a change of level disturbs. */
const DISTURBED_FRAMES = 2;
/** Late spans before a step down, and at the lowest level before its pace is accepted. */
const SPANS_TO_STEP = 2;
const SPANS_TO_ACCEPT = 6;
/** An accepted pace is dropped once frames take less than this share of it. */
const RECOVERED = 0.8;
/** There is room for a step up while the CPU takes less than this share of a frame. */
const ROOM = 0.6;
/** Milliseconds by which CPU times differ for no reason. */
const CPU_NOISE = 0.5;

/**
 * Lowers the quality level under sustained load and raises it when there is room.
 *
 * Late frames with little CPU time mean either a busy GPU or a throttled browser, and only trying
 * tells which. One step may gain nothing where two would (two levels share a resolution, and vsync
 * rounds intervals up), so a descent goes on until frames are on time. If they never are, it
 * returns to the last level that gained something and accepts that pace.
 */
export class AdaptiveQuality {
  /** Whether the level follows the load. */
  auto = true;
  /** The frame rate to hold. */
  targetFPS = DEFAULT_FPS;

  readonly #onChange: (level: QualityLevel, previous: QualityLevel) => void;
  #rank = HIGH_RANK;
  #min = 0;
  #max = TOP_RANK;

  // The span being gathered, which is judged without its longest frame. It starts below zero
  // frames to skip those that a change of level disturbs.
  #frames = 0;
  #time = 0;
  #cpuTime = 0;
  #longest = 0;
  #longestCpu = 0;
  #recentPeak = 0;

  /** Spans in a row: calm ones count up, late ones down. */
  #streak = 0;
  #lastInterval = 0;
  /** During a descent, the last level that gained something; otherwise -1. */
  #bestRank = -1;
  #bestInterval = 0;
  /** Whether this descent has an idle CPU, so that each step shows its effect at once. */
  #quick = false;
  /** An interval that no lower level could shorten. */
  #accepted = 0;
  #patience = PATIENCE;
  /** Spans left in which the last step up may yet fail. */
  #trial = 0;
  /** The CPU time at which the last descent ended. */
  #settledCpu = 0;

  /** @internal */
  constructor(onChange: (level: QualityLevel, previous: QualityLevel) => void) {
    this.#onChange = onChange;
  }

  /** The level in force. */
  get level(): QualityLevel {
    return QUALITY_LEVELS[this.#rank];
  }

  set level(level: QualityLevel) {
    this.#settle(rankOf(level));
  }

  /** The lowest level that `auto` may choose. */
  get min(): QualityLevel {
    return QUALITY_LEVELS[this.#min];
  }

  set min(level: QualityLevel) {
    this.#min = rankOf(level);
  }

  /** The highest level that `auto` may choose. It wins over `min`. */
  get max(): QualityLevel {
    return QUALITY_LEVELS[this.#max];
  }

  set max(level: QualityLevel) {
    this.#max = rankOf(level);
  }

  /** @internal Takes one frame: the time since the one before, and the CPU time it used. */
  sample(intervalMs: number, cpuMs: number): void {
    if (!this.auto || !(intervalMs > 0)) return;
    const allowed = Math.min(this.#max, Math.max(this.#min, this.#rank));
    if (allowed !== this.#rank) this.#settle(allowed);

    // A stall (a garbage collection, another program) is not load unless more follow it.
    const cost = Math.max(intervalMs, cpuMs);
    const stalled = cost > this.#recentPeak * STALL;
    this.#recentPeak = Math.max(cost, this.#recentPeak * PEAK_FADE);
    if (stalled) return;
    this.#frames++;
    if (this.#frames < 1) return;
    this.#time += cost;
    this.#cpuTime += cpuMs;
    if (cost > this.#longest) {
      this.#longest = cost;
      this.#longestCpu = cpuMs;
    }
    const others = this.#frames - 1;
    if (others < LEAST_FRAMES || (this.#time < SPAN && !this.#quick)) return;

    const interval = (this.#time - this.#longest) / others;
    const cpu = (this.#cpuTime - this.#longestCpu) / others;
    const fps = this.targetFPS > 0 && this.targetFPS < Infinity ? this.targetFPS : DEFAULT_FPS;
    const target = 1000 / fps;
    const late = interval > Math.max(target, this.#accepted) * LATE;
    this.#startSpan(0);
    if (interval < this.#accepted * RECOVERED) this.#accepted = 0;
    if (late) this.#descend(interval, cpu < target / 2);
    else this.#climb(cpu, cpu < target * ROOM);
  }

  /** @internal Forgets the recent frames, after a pause. What it learnt of the device stays. */
  reset(): void {
    this.#settle(this.#bestRank < 0 ? this.#rank : this.#bestRank);
  }

  #descend(interval: number, idleCpu: boolean): void {
    this.#streak = Math.min(this.#streak, 0) - 1;
    const lateSpans = -this.#streak;
    if (this.#bestRank < 0) {
      const before = this.#lastInterval;
      this.#lastInterval = interval;
      if (lateSpans < SPANS_TO_STEP) return;
      this.#patience =
        this.#trial > 0 ? Math.min(this.#patience * PATIENCE_FACTOR, MOST_PATIENCE) : PATIENCE;
      this.#trial = 0;
      this.#quick = idleCpu;
      this.#bestRank = this.#rank;
      this.#bestInterval = Math.min(interval, before);
    } else if (interval < this.#bestInterval * GAIN) {
      this.#bestRank = this.#rank;
      this.#bestInterval = interval;
    }

    // A smaller particle budget frees the CPU only as particles die, so give that time.
    const canStep = this.#rank > this.#min;
    if (!this.#quick && lateSpans < (canStep ? SPANS_TO_STEP : SPANS_TO_ACCEPT)) return;
    if (canStep) return this.#change(this.#rank - 1);
    this.#accepted = this.#bestInterval;
    this.reset();
  }

  #climb(cpu: number, hasRoom: boolean): void {
    if (this.#bestRank >= 0) {
      this.#settledCpu = cpu;
      this.#settle(this.#rank);
    }
    this.#streak = hasRoom ? Math.max(this.#streak, 0) + 1 : 0;
    const promising = this.#trial > 0 || cpu < this.#settledCpu / 2 - CPU_NOISE;
    this.#trial--;
    if (this.#rank < this.#max && this.#streak >= (promising ? PATIENCE : this.#patience)) {
      this.#trial = TRIAL;
      this.#change(this.#rank + 1);
    }
  }

  /** Ends any descent at the given level. */
  #settle(rank: number): void {
    this.#bestRank = -1;
    this.#quick = false;
    this.#change(rank);
  }

  #change(rank: number): void {
    const previous = this.level;
    this.#rank = rank;
    this.#streak = 0;
    this.#startSpan(-DISTURBED_FRAMES);
    if (this.level !== previous) this.#onChange(this.level, previous);
  }

  #startSpan(frames: number): void {
    this.#frames = frames;
    this.#time = this.#cpuTime = this.#longest = 0;
  }
}
