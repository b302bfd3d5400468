/** The values last taken from attributes, so that an edit leaves a script's own settings alone. */
export class Applied {
  readonly #texts = new Map<string, string | undefined>();

  /** Notes a value, and says whether it is the first under its key or differs from the last. */
  changes(key: string, value: unknown): boolean {
    const text = JSON.stringify(value);
    if (this.#texts.has(key) && this.#texts.get(key) === text) return false;
    this.#texts.set(key, text);
    return true;
  }
}
