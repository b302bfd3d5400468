/** Gathers the changes within a node, and tells its listeners of them in one call. */
export class ContentWatch {
  /** That of the nearest ancestor that has one. */
  outer: ContentWatch | undefined;
  /** Replaced, never edited, so that a listener may stop while it is called. */
  listeners: readonly (() => void)[] = [];
  #isDue = false;

  /** How many watches lie round it. */
  get depth(): number {
    return this.outer ? this.outer.depth + 1 : 0;
  }

  /** Something within the node has changed, and so within each ancestor. */
  touch(): void {
    this.#isDue = true;
    this.outer?.touch();
  }

  /** What the listeners change meanwhile is no news to them, and would have them called in each frame. */
  deliver(report: (error: unknown) => void): void {
    if (!this.#isDue) return;
    const { listeners } = this;
    for (let i = 0; i < listeners.length; i++) {
      try {
        listeners[i]();
      } catch (error) {
        report(error);
      }
    }
    this.#isDue = false;
  }
}

/** The watches of the nodes in one scene. */
export class ContentWatches {
  readonly #all = new Set<ContentWatch>();
  /** Inner ones first, so that a panel hears in the same frame of what a label's listener did. */
  #ordered: ContentWatch[] | undefined = [];

  add(watch: ContentWatch): void {
    this.#all.add(watch);
    this.#ordered = undefined;
  }

  delete(watch: ContentWatch): void {
    this.#all.delete(watch);
    this.#ordered = undefined;
  }

  deliver(report: (error: unknown) => void): void {
    this.#ordered ??= [...this.#all].sort((first, second) => second.depth - first.depth);
    const ordered = this.#ordered;
    for (let i = 0; i < ordered.length; i++) {
      if (this.#all.has(ordered[i])) ordered[i].deliver(report);
    }
  }
}
