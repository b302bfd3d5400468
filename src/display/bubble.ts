import { checkChoice } from '../support/checks.js';
import type { Branch } from './branch.js';
import { Listeners } from './listeners.js';
import { isCustomEvent, KEYBOARD_EVENTS, POINTED_EVENTS } from './node-events.js';

/** Adds a listener to a node, and returns a function that takes it away. */
export function listen(branch: Branch, type: string, listener: (event: never) => void): () => void {
  // A name of one's own has a colon, so that a mistyped one of ours is caught.
  if (!isCustomEvent(type)) {
    checkChoice('node event', type, [...POINTED_EVENTS, ...KEYBOARD_EVENTS, 'your:own']);
  }
  branch.listeners ??= new Listeners();
  const stop = branch.listeners.add(type, listener);
  branch.noteListeners();
  return stop;
}

/** Sends an event of one's own up from a node. Returns false if a listener stopped it. */
export function emit(target: Branch, type: string, detail: unknown): boolean {
  if (!isCustomEvent(type)) {
    throw new RangeError(`An event of your own needs a colon, as in "door:open", not "${type}"`);
  }
  return bubble(target, { type, detail });
}

/** Whether a node, an ancestor or the root listens for a type of event. */
export function isHeard(target: Branch | undefined, type: string): boolean {
  if (!target) return false;
  const path = [...target.lineage().map(({ listeners }) => listeners), target.stage?.rootListeners];
  return path.some((listeners) => listeners?.has(type));
}

interface BubbleOptions {
  /** Whether it goes on from the target. */
  rises?: boolean;
  /** The scene's, if the target may have left it. */
  stage?: Branch['stage'];
  /** More fields for the listeners of a node, or of the root. */
  fieldsFor?(branch: Branch | undefined): object;
}

/** Tells a node, its ancestors and the root of an event. Returns false if a listener stopped it. */
export function bubble(
  target: Branch,
  fields: { readonly type: string; readonly [field: string]: unknown },
  { rises = true, stage = target.stage, fieldsFor }: BubbleOptions = {},
): boolean {
  let stopped = false;
  const stop = (): void => {
    stopped = true;
  };
  for (const branch of rises ? [...target.lineage(), undefined] : [target]) {
    const listeners = branch ? branch.listeners : stage?.rootListeners;
    for (const { type, listener } of listeners?.all ?? []) {
      if (type !== fields.type) continue;
      try {
        listener({ ...fields, ...fieldsFor?.(branch), target: target.node, stop } as never);
      } catch (error) {
        (stage?.host.report ?? console.error)(error);
      }
    }
    if (stopped) return false;
  }
  return true;
}
