/** A picture of a state machine, for logs and debug panels. */
export interface StateMachineInfo<States extends string> {
  currentState: States;
  previousState: States | undefined;
  /** Seconds in the current state. */
  stateTime: number;
  /** Where the machine may go from here; `undefined` when it has no rules. */
  allowedTransitions: States[] | undefined;
}

type Table<States, Value> = Map<States, Value[]>;

/** Callbacks that ask for more transitions in a row than this are going round in a circle. */
const LONGEST_CHAIN = 100;

function add<States, Value>(table: Table<States, Value>, state: States, value: Value): void {
  table.set(state, [...(table.get(state) ?? []), value]);
}

/** A finite state machine. Name the states as its type: `new StateMachine<'a' | 'b'>('a')`. */
export class StateMachine<States extends string> {
  readonly #enter: Table<States, (from: States) => void> = new Map();
  readonly #update: Table<States, (dt: number) => void> = new Map();
  readonly #exit: Table<States, (to: States) => void> = new Map();
  readonly #rules: Table<States, States> = new Map();
  /** The transition under way, then those that its callbacks asked for. */
  readonly #chain: States[] = [];
  readonly #reported = new WeakSet<object>();
  readonly #onError: (error: unknown) => void;
  #current: States;
  #previous: States | undefined;
  #time = 0;

  /** `onError` hears the first error of each callback; without it they go to the console. */
  constructor(initial: States, onError: (error: unknown) => void = console.error) {
    this.#current = initial;
    this.#onError = onError;
  }

  /** The state that the machine is in. */
  get currentState(): States {
    return this.#current;
  }

  /** Calls back on each transition to a state. Starting in a state is not a transition. */
  onEnter(state: States, callback: (from: States) => void): this {
    add(this.#enter, state, callback);
    return this;
  }

  /** Calls back on each `update` in a state. */
  onUpdate(state: States, callback: (dt: number) => void): this {
    add(this.#update, state, callback);
    return this;
  }

  /** Calls back on each transition from a state. */
  onExit(state: States, callback: (to: States) => void): this {
    add(this.#exit, state, callback);
    return this;
  }

  /** Allows a transition, or several. From the first rule on, all others are refused. */
  allowTransition(from: States, to: States | readonly States[]): this {
    for (const state of typeof to === 'string' ? [to] : to) add(this.#rules, from, state);
    return this;
  }

  /** Changes state; false when refused. From `onEnter` or `onExit` it follows the present change. */
  transition(to: States): boolean {
    const chain = this.#chain;
    const from = chain.at(-1) ?? this.#current;
    if (this.#rules.size && !this.#rules.get(from)?.includes(to)) return false;
    if (chain.length >= LONGEST_CHAIN) {
      this.#onError(new Error(`Transitions loop between "${from}" and "${to}"`));
      return false;
    }
    chain.push(to);
    // The transition under way will come to this one in its loop.
    if (chain.length > 1) return true;
    try {
      for (const next of chain) {
        const left = this.#current;
        this.#run(this.#exit, next);
        this.#previous = left;
        this.#current = next;
        this.#time = 0;
        this.#run(this.#enter, left);
      }
    } finally {
      chain.length = 0;
    }
    return true;
  }

  /** Goes back to the state before this one; false when there is none or it is refused. */
  returnToPreviousState(): boolean {
    return this.#previous !== undefined && this.transition(this.#previous);
  }

  /** Advances by `dt` seconds. A scene does this for the machines that it created. */
  update(dt: number): void {
    this.#time += dt;
    this.#run(this.#update, dt);
  }

  /** Whether the machine is in this state. */
  isInState(state: States): boolean {
    return this.#current === state;
  }

  /** Whether the machine is in one of these states, given one by one or as an array. */
  isInAnyState(...states: (States | readonly States[])[]): boolean {
    return states.flat().includes(this.#current as never);
  }

  /** Seconds of `update` since the last transition. */
  getStateTime(): number {
    return this.#time;
  }

  /** A serialisable picture of the machine. */
  getDebugInfo(): StateMachineInfo<States> {
    const rules = this.#rules;
    return {
      currentState: this.#current,
      previousState: this.#previous,
      stateTime: this.#time,
      allowedTransitions: rules.size ? [...(rules.get(this.#current) ?? [])] : undefined,
    };
  }

  /** Runs the current state's callbacks, until one of them leaves the state. */
  #run<Value>(table: Table<States, (value: Value) => void>, value: Value): void {
    const state = this.#current;
    const callbacks = table.get(state);
    for (let i = 0; callbacks && i < callbacks.length && state === this.#current; i++) {
      const callback = callbacks[i];
      try {
        callback(value);
      } catch (error) {
        if (this.#reported.has(callback)) continue;
        this.#reported.add(callback);
        this.#onError(error);
      }
    }
  }
}
