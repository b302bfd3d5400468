import { checkRange } from '../support/checks.js';
import { Branch } from './branch.js';
import type { Stage } from './stage.js';
import {
  ALLOWANCE,
  createPlayer,
  type Clock,
  type Tween,
  type TweenOptions,
  type TweenStep,
} from './tween.js';

interface Task {
  /** Returns true when it has finished. */
  run(clock: Clock, frameDt: number): boolean;
  /** Whether it outlasts the node's removal from a scene. */
  lasting?: boolean;
  onEnd?(finished: boolean): void;
  ended?: boolean;
}

const NO_TASKS: readonly Task[] = [];

/** What runs on a node's own clock, which goes only while the node is in a scene. */
export abstract class Timed extends Branch {
  #timeScale = 1;
  /** Replaced, never edited, so that tasks may come and go during a frame. */
  #tasks = NO_TASKS;

  /** How fast time goes for it and its descendants: 0 stops it. */
  get timeScale(): number {
    return this.#timeScale;
  }
  set timeScale(value: number) {
    this.#timeScale = checkRange('timeScale', value, 0, 1000);
  }

  /** Calls back each frame with the node's seconds. Returns a function that stops it. */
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

  /** Calls back once. Returns a function that cancels it. */
  after(seconds: number, callback: () => void): () => void {
    return this.#start({
      run: createPlayer(this, [{ duration: checkRange('The delay', seconds, 0) }]),
      onEnd: (finished) => finished && callback(),
    });
  }

  /** Calls back again and again, the same number of times at any frame rate. */
  every(seconds: number, callback: () => void): () => void {
    const clock = { left: checkRange('The interval', seconds, 0.001) };
    const task: Task = {
      run({ dt }) {
        for (clock.left -= dt; clock.left <= ALLOWANCE && !task.ended; callback()) {
          clock.left += seconds;
        }
        return false;
      },
    };
    return this.#start(task);
  }

  /** A pause to await. */
  wait(seconds: number): Tween {
    return this.tween({ duration: seconds });
  }

  /** Moves numbers and colours to new values: one step, or several in sequence. */
  tween(steps: TweenStep<this> | readonly TweenStep<this>[], options?: TweenOptions): Tween {
    const run = createPlayer<this>(this, ([] as TweenStep<this>[]).concat(steps), options);
    let cancel!: () => void;
    const ending = new Promise<boolean>((onEnd) => (cancel = this.#start({ run, onEnd })));
    return Object.assign(ending, { cancel });
  }

  override destroy(): void {
    super.destroy();
    for (const task of this.#tasks) this.#end(task, false);
  }

  /** @internal */
  restage(before: Stage | undefined): void {
    if (!this.#tasks.length) return;
    before?.setTimed(this, false);
    if (!this.stage) for (const task of this.#tasks) if (!task.lasting) this.#end(task, false);
    this.stage?.setTimed(this, this.#tasks.length > 0);
  }

  /** @internal */
  advance(dt: number, stage: Stage): void {
    const tasks = this.#tasks;
    const { clock } = stage;
    clock.dt = dt * this.#timeScale;
    for (let node = this.up; node; node = node.up) clock.dt *= node.#timeScale;
    for (let i = 0; i < tasks.length && this.stage === stage; i++) {
      const task = tasks[i];
      try {
        if (!task.ended && task.run(clock, dt)) this.#end(task, true);
      } catch (error) {
        // Whoever awaits a broken tween must not wait for ever.
        if (task.onEnd) this.#end(task, false);
        stage.scene.runtime.report(error);
      }
    }
  }

  #start(task: Task): () => void {
    this.#tasks = [...this.#tasks, task];
    this.stage?.setTimed(this, true);
    if (this.destroyed) this.#end(task, false);
    return () => this.#end(task, false);
  }

  #end(task: Task, finished: boolean): void {
    if (task.ended) return;
    task.ended = true;
    this.#tasks = this.#tasks.filter((other) => other !== task);
    this.stage?.setTimed(this, this.#tasks.length > 0);
    task.onEnd?.(finished);
  }
}
