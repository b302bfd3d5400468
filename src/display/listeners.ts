import type { NodeEventType, NodeListener } from './node-events.js';

interface Subscription {
  readonly type: NodeEventType;
  readonly listener: NodeListener;
}

/** Who hears the events of a node or a root. */
export class Listeners {
  /** Replaced, never edited, so that a listener may unsubscribe during an event. */
  all: readonly Subscription[] = [];

  /** Whether any of them waits for a pointer to enter or leave. */
  get hearHover(): boolean {
    return this.all.some(({ type }) => type === 'pointerenter' || type === 'pointerleave');
  }

  /** Returns a function that takes the listener away. */
  add(type: NodeEventType, listener: NodeListener): () => void {
    const subscription = { type, listener };
    this.all = [...this.all, subscription];
    return () => {
      this.all = this.all.filter((other) => other !== subscription);
    };
  }

  /** Returns a function that takes away those that are added from now on. */
  checkpoint(): () => void {
    const kept = this.all;
    return () => {
      this.all = this.all.filter((subscription) => kept.includes(subscription));
    };
  }
}
