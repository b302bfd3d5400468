import type { Block } from './block.js';
import { kineticColumns } from './closed-form.js';
import { Bit, KINETIC, POSITION } from './column-table.js';
import type { Columns } from './columns.js';
import { followCourse } from './course.js';
import { jumpRange, stepRange, type Arena } from './motion.js';
import { Run, type Extent, type Motion } from './run.js';

/** The columns that motion writes or depends on, wherever the sprites are. */
export const MOVING = POSITION | KINETIC | Bit.rotation | Bit.flags;
/** Columns that are wanted twice within this many steps are stepped, until as many pass in peace. */
const PATIENCE = 4;
/**
 * Seconds. In 32-bit floats, a sprite at 300 px/s is then within 0.005 px of its place. A power of
 * two multiplies exactly, so that renewal after renewal does not round the same way.
 */
const LONGEST_LAG = 128;
/** The slots that one frame brings forward when the lag has grown that long. */
const RENEWAL_SLICE = 16_384;

interface MovingWorld extends Arena, Motion, Extent {
  readonly blocks: readonly Block[];
}

/**
 * Moves a world's sprites. A run whose motion has a closed form is deferred where it can be: its
 * columns stay as they were `lag` seconds ago, and the vertex shader works out the rest.
 */
export class Mover {
  /** The sprites that belong to no block. */
  readonly loose = new Run();
  /** Slots below this lag by `LONGEST_LAG` seconds less than the others. */
  renewedTo = 0;
  readonly #world: MovingWorld;
  #lag = 0;
  #anyDeferred = false;
  #kineticInUse = 0;
  #shaderMoves = false;
  #wanted = false;
  #stepsSinceWanted = PATIENCE;
  #inDemand = false;

  constructor(world: MovingWorld) {
    this.#world = world;
  }

  /** Brings every column up to date, for someone who reads or writes them. */
  demand(): void {
    this.#wanted = true;
    if (this.#anyDeferred) this.#catchUp();
  }

  /** Told before each drawing whether it can move sprites by itself. */
  prepareToDraw(shaderMoves: boolean): void {
    this.#shaderMoves = shaderMoves;
    this.#review();
  }

  /** Sets a deferred run to the stretch of time by which one of its slots lags, and returns it. */
  lagAt(run: Run, slot: number): Run {
    run.seconds = slot < this.renewedTo ? this.#lag - LONGEST_LAG : this.#lag;
    run.start = run.now - run.seconds;
    return run;
  }

  /** Moves every active sprite on by the world's `delta`. */
  step(): void {
    const { blocks, delta } = this.#world;
    this.#noteDemand();
    this.#review();
    // The deferred go first, since removing a stepped sprite may run code that wants them.
    if (this.#anyDeferred) this.#lag += delta;
    this.#beginStep(this.loose);
    for (let i = 0; i < blocks.length; i++) this.#beginStep(blocks[i].run);
    this.#sweep(0, this.#world.rawColumns.length, this.#stepIfDue);
    if (this.#lag > LONGEST_LAG) this.#renewSlice();
  }

  #beginStep(run: Run): void {
    run.now += this.#world.delta;
    run.stepsNow = !run.deferred;
  }

  #noteDemand(): void {
    if (this.#wanted) {
      this.#inDemand = this.#stepsSinceWanted < PATIENCE;
      this.#stepsSinceWanted = 0;
    } else if (this.#stepsSinceWanted < PATIENCE) this.#stepsSinceWanted++;
    else this.#inDemand = false;
    this.#wanted = false;
  }

  /** Brings each run's law in line with the world's, and defers the runs that can be. */
  #review(): void {
    const world = this.#world;
    const { blocks, rawColumns } = world;
    const allowed = this.#shaderMoves && !this.#inDemand && !(rawColumns.exposed & MOVING);
    // Runs that held still have begun to be stepped, and may want to join the deferred ones.
    const stirred = (rawColumns.used & KINETIC) !== this.#kineticInUse;
    this.#kineticInUse = rawColumns.used & KINETIC;
    if ((stirred || !allowed) && this.#anyDeferred) this.#catchUp();
    this.#renewLaw(this.loose, world, undefined);
    for (let i = 0; i < blocks.length; i++) {
      const { run, motion, course } = blocks[i];
      this.#renewLaw(run, motion ?? world, course);
    }
    // A run can only join the deferred ones while they lag by nothing.
    if (allowed && !this.#lag) this.#deferRuns(rawColumns);
  }

  #renewLaw(run: Run, motion: Motion, course: Block['course']): void {
    if (run.follows(motion, this.#world, course)) return;
    this.#catchUp();
    run.adopt(motion, this.#world, course);
  }

  #deferRuns(rawColumns: Columns): void {
    const { blocks } = this.#world;
    let inBlocks = 0;
    for (let i = 0; i < blocks.length; i++) {
      const { run, first, count, alive, mortal } = blocks[i];
      inBlocks += count;
      // Particles are aged on every frame, which needs their columns anyway.
      if (alive && !mortal) this.#defer(run, first, first + count);
    }
    if (inBlocks < rawColumns.length) this.#defer(this.loose, 0, rawColumns.length);
  }

  #defer(run: Run, from: number, to: number): void {
    if (run.deferred) return;
    const kinetic = kineticColumns(this.#world.rawColumns, run, from, to);
    if (kinetic === undefined || !(kinetic || run.course)) return;
    run.deferred = true;
    run.kinetic = kinetic;
    this.#anyDeferred = true;
    this.#sweep(from, to, this.#offerKinetic);
  }

  #catchUp(): void {
    const { blocks, rawColumns } = this.#world;
    if (this.#lag) {
      this.#sweep(0, this.renewedTo, this.#jumpToPresent);
      this.#sweep(this.renewedTo, rawColumns.length, this.#jumpToPresent);
    }
    this.#lag = 0;
    this.renewedTo = 0;
    this.#anyDeferred = false;
    this.loose.deferred = false;
    for (let i = 0; i < blocks.length; i++) blocks[i].run.deferred = false;
  }

  /** Brings one slice forward. All go to the same moment, so that there are only two lags to draw. */
  #renewSlice(): void {
    const { length } = this.#world.rawColumns;
    const to = Math.min(this.renewedTo + RENEWAL_SLICE, length);
    this.#sweep(this.renewedTo, to, this.#jumpToRenewal);
    this.#sweep(this.renewedTo, to, this.#offerKinetic);
    this.renewedTo = to;
    if (to < length) return;
    this.#lag -= LONGEST_LAG;
    this.renewedTo = 0;
  }

  /** Calls `visit` for each stretch of slots between `from` and `to` that belongs to one run. */
  #sweep(from: number, to: number, visit: (run: Run, from: number, to: number) => void): void {
    const { blocks } = this.#world;
    let next = from;
    for (let i = 0; i < blocks.length && blocks[i].first < to; i++) {
      const { run, first, count } = blocks[i];
      const end = Math.min(first + count, to);
      if (end <= next) continue;
      if (next < first) visit(this.loose, next, first);
      visit(run, Math.max(first, next), end);
      next = end;
    }
    if (next < to) visit(this.loose, next, to);
  }

  readonly #stepIfDue = (run: Run, from: number, to: number): void => {
    if (!run.stepsNow) return;
    run.seconds = this.#world.delta;
    run.start = run.now - run.seconds;
    stepRange(this.#world, run, from, to);
    if (run.course) followCourse(this.#world.rawColumns, run, from, to);
  };

  readonly #jumpToPresent = (run: Run, from: number, to: number): void => {
    if (run.deferred) this.#jump(this.lagAt(run, from), from, to);
  };

  readonly #jumpToRenewal = (run: Run, from: number, to: number): void => {
    if (!run.deferred) return;
    run.start = run.now - this.#lag;
    run.seconds = LONGEST_LAG;
    this.#jump(run, from, to);
  };

  /** Velocity and spin are not uploaded for a stepped run, so the GPU's copies may be any age. */
  readonly #offerKinetic = (run: Run, from: number, to: number): void => {
    if (run.deferred) this.#world.rawColumns.changes.mark(run.kinetic, from, to);
  };

  #jump(run: Run, from: number, to: number): void {
    const { rawColumns } = this.#world;
    if (!run.seconds) return;
    jumpRange(rawColumns, run, from, to);
    if (run.course) followCourse(rawColumns, run, from, to);
  }
}
