import { checkRange } from '../support/checks.js';
import { ALLOWANCE, SHORTEST_INTERVAL } from '../support/seconds.js';
import type { Tween } from '../support/tween.js';
import { createPlayer, type Player, type TimeStep } from './tween.js';

/** What a clock needs of its node's place in the tree. */
interface ClockOwner {
  readonly parent: ClockOwner | undefined;
  readonly clock: Clock | undefined;
  readonly stage: { readonly schedule: Schedule } | undefined;
  readonly destroyed: boolean;
}

interface Task {
  /** Returns true when it has finished. */
  run(step: TimeStep, frameDt: number): boolean;
  /** Whether it outlasts the node's removal from a scene. */
  lasting?: boolean;
  onEnd?(finished: boolean): void;
  ended?: boolean;
}

/** A node's own time, and what runs on it. It goes only while the node is in a scene. */
export class Clock {
  scale = 1;
  readonly #owner: ClockOwner;
  /** Replaced, never edited, so that tasks may come and go during a frame. */
  #tasks: readonly Task[] = [];

  constructor(owner: ClockOwner) {
    this.#owner = owner;
  }

  onUpdate(updater: (dt: number) => void): () => void {
    return this.#start({
      run({ dt }, frameDt) {
        // The frame's own number is passed on where it will do, since a new one would be boxed.
        if (dt === frameDt) updater(frameDt);
        else updater(dt);
        return false;
      },
      lasting: true,
    });
  }

  after(seconds: number, callback: () => void): () => void {
    return this.#start({
      run: createPlayer({}, [{ duration: checkRange('The delay', seconds, 0) }]),
      onEnd: (finished) => finished && callback(),
    });
  }

  every(seconds: number, callback: () => void): () => void {
    // In an object, since a fraction in a closure is boxed anew each time it changes.
    const timer = { left: checkRange('The interval', seconds, SHORTEST_INTERVAL) };
    const task: Task = {
      run({ dt }) {
        timer.left -= dt;
        while (timer.left <= ALLOWANCE && !task.ended) {
          timer.left += seconds;
          callback();
        }
        return false;
      },
    };
    return this.#start(task);
  }

  play(player: Player): Tween {
    let cancel!: () => void;
    const ending = new Promise<boolean>((onEnd) => {
      cancel = this.#start({ run: player, onEnd });
    });
    return Object.assign(ending, { cancel });
  }

  /** The node has just joined a scene or left one, whose schedule `before` is. */
  restage(before: Schedule | undefined): void {
    before?.set(this, false);
    if (!this.#owner.stage) {
      for (const task of this.#tasks) if (!task.lasting) this.#end(task, false);
    }
    this.#reschedule();
  }

  endAll(): void {
    for (const task of this.#tasks) this.#end(task, false);
  }

  /** Runs its tasks for one frame, for as long as the node stays in the schedule's scene. */
  advance(frameDt: number, schedule: Schedule): void {
    const owner = this.#owner;
    const tasks = this.#tasks;
    const { step } = schedule;
    step.dt = frameDt * this.scale;
    for (let above = owner.parent; above; above = above.parent) {
      if (above.clock) step.dt *= above.clock.scale;
    }
    for (let i = 0; i < tasks.length && owner.stage?.schedule === schedule; i++) {
      const task = tasks[i];
      try {
        if (!task.ended && task.run(step, frameDt)) this.#end(task, true);
      } catch (error) {
        // Whoever awaits a broken tween must not wait for ever.
        if (task.onEnd) this.#end(task, false);
        schedule.report(error);
      }
    }
  }

  #start(task: Task): () => void {
    this.#tasks = [...this.#tasks, task];
    this.#reschedule();
    if (this.#owner.destroyed) this.#end(task, false);
    return () => this.#end(task, false);
  }

  #end(task: Task, finished: boolean): void {
    if (task.ended) return;
    task.ended = true;
    this.#tasks = this.#tasks.filter((other) => other !== task);
    this.#reschedule();
    task.onEnd?.(finished);
  }

  #reschedule(): void {
    this.#owner.stage?.schedule.set(this, this.#tasks.length > 0);
  }
}

/** The clocks of one scene that have anything to do each frame. */
export class Schedule {
  /** The time step of the clock whose turn it is. */
  readonly step = { dt: 0 };
  readonly #clocks = new Set<Clock>();
  /** `#clocks` as it was when a frame began. */
  #running: Clock[] | undefined;
  readonly #wake: () => void;

  /** `wake` is called when there is something to do again. */
  constructor(
    readonly report: (error: unknown) => void,
    wake: () => void,
  ) {
    this.#wake = wake;
  }

  get busy(): boolean {
    return this.#clocks.size > 0;
  }

  set(clock: Clock, busy: boolean): void {
    if (busy === this.#clocks.has(clock)) return;
    if (busy) this.#clocks.add(clock);
    else this.#clocks.delete(clock);
    this.#running = undefined;
    if (busy) this.#wake();
  }

  advance(dt: number): void {
    this.#running ??= [...this.#clocks];
    const running = this.#running;
    for (let i = 0; i < running.length; i++) running[i].advance(dt, this);
  }
}
