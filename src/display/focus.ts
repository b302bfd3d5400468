import type { SceneKeyEvent } from '../input/events.js';
import type { FocusScope } from '../input/input-state.js';
import type { Branch, SharedStage } from './branch.js';
import { bubble } from './bubble.js';
import { BRANCH } from './keys.js';

/** Those under a node that can take the focus, depth first in child order. */
function focusableUnder(branch: Branch, found: Branch[] = []): Branch[] {
  for (const child of branch.children) {
    if (!child.visible) continue;
    if (child.focusable) found.push(child[BRANCH]);
    focusableUnder(child[BRANCH], found);
  }
  return found;
}

/** Which node of a scene gets the keys. */
export class Focus implements FocusScope {
  readonly #stage: SharedStage;
  #holder: Branch | undefined;

  constructor(stage: SharedStage) {
    this.#stage = stage;
    stage.host.input.focus = this;
  }

  get current(): Branch | undefined {
    return this.#holder && this.#admits(this.#holder) ? this.#holder : undefined;
  }

  get isHeld(): boolean {
    return !!this.current;
  }

  /** Gives the focus to a node, if that can take it. */
  give(branch: Branch): void {
    if (!this.#admits(branch)) return;
    this.#stage.host.input.feed?.claimFocus();
    this.#move(branch);
  }

  clear(): void {
    this.#move(undefined);
  }

  /** Takes the focus from a node that has been hidden or removed, or is not focusable any more. */
  review(): void {
    if (this.#holder && !this.current) this.clear();
  }

  step(backwards: boolean): boolean {
    const order = focusableUnder(this.#stage.top);
    if (backwards) order.reverse();
    const next: Branch | undefined = order[order.indexOf(this.current!) + 1];
    if (next) this.give(next);
    else this.clear();
    return !!next;
  }

  sendKey(event: SceneKeyEvent): boolean {
    this.review();
    const { type, key, code, native } = event;
    if (!this.#holder || bubble(this.#holder, { type, key, code, native })) return false;
    event.stop();
    return true;
  }

  #admits(branch: Branch): boolean {
    if (branch.stage !== this.#stage || !branch.node.focusable) return false;
    for (let above: Branch | undefined = branch; above; above = above.parent) {
      if (!above.node.visible) return false;
    }
    return true;
  }

  #move(to: Branch | undefined): void {
    const from = this.#holder;
    if (from === to) return;
    this.#holder = undefined;
    if (from) bubble(from, { type: 'blur' }, { stage: this.#stage });
    // A listener may have put the focus somewhere itself.
    if (this.#holder || !to || !this.#admits(to)) return;
    this.#holder = to;
    bubble(to, { type: 'focus' });
  }
}
