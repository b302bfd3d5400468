/** The events that need no pointer: one's own, which have a colon, and those of the keyboard. */
const UNPOINTED = /:|^(focus|blur|key)/;

interface Subscription {
  readonly type: string;
  readonly listener: (event: never) => void;
}

/** Who hears the events of a node or a root. */
export class Listeners {
  /** Replaced, never edited, so that a listener may unsubscribe during an event. */
  all: readonly Subscription[] = [];

  /** Whether any of them waits for a pointer to enter or leave. */
  get hearHover(): boolean {
    return this.has('pointerenter') || this.has('pointerleave');
  }

  /** Whether any of them waits for what a pointer does, so that pointers must not pass through. */
  hearPointers = false;

  has(wanted: string): boolean {
    return this.all.some(({ type }) => type === wanted);
  }

  /** Returns a function that takes the listener away. */
  add(type: string, listener: (event: never) => void): () => void {
    const subscription = { type, listener };
    this.#set([...this.all, subscription]);
    return () => {
      this.#set(this.all.filter((other) => other !== subscription));
    };
  }

  /** Returns a function that takes away those that are added from now on. */
  checkpoint(): () => void {
    const kept = this.all;
    return () => {
      this.#set(this.all.filter((subscription) => kept.includes(subscription)));
    };
  }

  #set(all: readonly Subscription[]): void {
    this.all = all;
    this.hearPointers = all.some(({ type }) => !UNPOINTED.test(type));
  }
}
