type Listener = (detail: never) => void;

/** Events by name, typed by a map from each name to what it carries. */
export class EventBus<Events = Record<string, unknown>> {
  /** Lists are replaced, never edited, so that a listener may unsubscribe while it is called. */
  #listeners = new Map<PropertyKey, Listener[]>();
  readonly #onError: (error: unknown) => void;

  /** A listener that throws is reported to `onError`, and the others are still called. */
  constructor(onError: (error: unknown) => void = console.error) {
    this.#onError = onError;
  }

  /** Listens, and returns a function that stops listening. */
  on<Name extends keyof Events>(name: Name, listener: (detail: Events[Name]) => void): () => void {
    this.#listeners.set(name, [...(this.#listeners.get(name) ?? []), listener]);
    return () => this.off(name, listener);
  }

  /** Listens for the next one only. */
  once<Name extends keyof Events>(
    name: Name,
    listener: (detail: Events[Name]) => void,
  ): () => void {
    const stop = this.on(name, (detail) => {
      stop();
      listener(detail);
    });
    return stop;
  }

  /** Stops listening. */
  off<Name extends keyof Events>(name: Name, listener: (detail: Events[Name]) => void): void {
    this.#listeners.set(
      name,
      this.#listeners.get(name)?.filter((other) => other !== listener) ?? [],
    );
  }

  /** Calls the listeners now, in the order they came. Returns whether there were any. */
  emit<Name extends keyof Events>(name: Name, detail: Events[Name]): boolean {
    const listeners = this.#listeners.get(name);
    for (let i = 0; listeners && i < listeners.length; i++) {
      try {
        listeners[i](detail as never);
      } catch (error) {
        this.#onError(error);
      }
    }
    return !!listeners?.length;
  }

  /** @internal Whether anything listens. */
  has(name: keyof Events): boolean {
    return !!this.#listeners.get(name)?.length;
  }

  /** Drops every listener. */
  clear(): void {
    this.#listeners.clear();
  }

  /** @internal Returns a function that drops the listeners added from now on. */
  checkpoint(): () => void {
    const before = new Map(this.#listeners);
    return () =>
      this.#listeners.forEach((listeners, name, all) =>
        all.set(
          name,
          listeners.filter((listener) => before.get(name)?.includes(listener)),
        ),
      );
  }
}
