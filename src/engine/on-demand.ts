interface Running {
  destroy(): void;
}

/** A feature that is turned on and off at once, though its code is fetched when it is first wanted. */
export class OnDemand {
  readonly #load: () => Promise<() => Running | undefined>;
  readonly #report: (error: unknown) => void;
  #on = false;
  #running: Running | undefined;

  /** `load` gives the function that starts the feature. */
  constructor(load: () => Promise<() => Running | undefined>, report: (error: unknown) => void) {
    this.#load = load;
    this.#report = report;
  }

  get on(): boolean {
    return this.#on;
  }

  set on(on: boolean) {
    if (on === this.#on) return;
    this.#on = on;
    this.#running?.destroy();
    this.#running = undefined;
    if (!on) return;
    this.#load().then(
      (start) => {
        if (this.#on) this.#running ??= start();
      },
      (error: unknown) => {
        // Off again, so that turning it on tries again.
        this.#on = false;
        this.#report(error);
      },
    );
  }
}
