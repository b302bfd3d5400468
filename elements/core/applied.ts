/** The values last taken from attributes, so that an edit leaves a script's own settings alone. */
export class Applied {
  #texts = new Map<string, string | undefined>();

  /** Notes a value, and says whether it is the first under its key or differs from the last. */
  changes(key: string, value: unknown): boolean {
    const text = JSON.stringify(value);
    if (this.#texts.has(key) && this.#texts.get(key) === text) return false;
    this.#texts.set(key, text);
    return true;
  }

  /** Returns a function that forgets the values noted from now on. */
  checkpoint(): () => void {
    const before = new Map(this.#texts);
    return () => {
      this.#texts = before;
    };
  }
}
