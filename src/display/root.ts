// This file is on every page, so it imports nothing: the first node brings the stage with it.
import type { Renderer } from '../render/renderer.js';
import type { Scene } from '../scene/scene.js';
import type { NodeQuery } from './branch.js';
import type { DisplayNode } from './node.js';
import type { Listening, NodeEventType, NodeListener, Subscription } from './node-events.js';
import type { Stage } from './stage.js';

export function listen(owner: Listening, type: NodeEventType, listener: NodeListener): () => void {
  const subscription: Subscription = [type, listener];
  owner.listeners = [...owner.listeners, subscription];
  return () => {
    owner.listeners = owner.listeners.filter((other) => other !== subscription);
  };
}

/** The top of a scene's display tree. Its coordinates are the world's. */
export class Root {
  /** @internal */
  listeners: readonly Subscription[] = [];
  readonly #scene: Scene;
  #stage: Stage | undefined;

  /** @internal */
  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** In child order. The list is live: copy it before a loop that adds or removes. */
  get children(): readonly DisplayNode[] {
    return this.#stage?.top.children ?? [];
  }

  /** Adds a child, last or at an index, taking it from where it was. Returns the child. */
  add<Child extends DisplayNode>(child: Child, index?: number): Child {
    if (!child?.createStage) throw new TypeError(`Expected a node to add, not ${child}`);
    return (this.#stage ??= child.createStage(this.#scene)).top.add(child, index);
  }

  /** Takes a child away. It can be added again. */
  remove(child: DisplayNode): void {
    this.#stage?.top.remove(child);
  }

  /** The first node that has a name or passes a test. */
  find(query: NodeQuery): DisplayNode | undefined {
    return this.#stage?.top.find(query);
  }

  /** Every node that has a name or passes a test. */
  findAll(query: NodeQuery): DisplayNode[] {
    return this.#stage?.top.findAll(query) ?? [];
  }

  /** The topmost node at a point of the world. */
  hitTest(x: number, y: number): DisplayNode | undefined {
    return this.#stage?.top.hitTest(x, y);
  }

  /** Hears the pointer events that bubble up from any node. Returns a function that stops it. */
  on(type: NodeEventType, listener: NodeListener): () => void {
    return listen(this, type, listener);
  }

  /** The tree as text, a node a line. */
  dump(): string {
    return this.children.map((child) => child.dump()).join('\n');
  }

  /** @internal Returns a function that takes away what is added from now on. */
  checkpoint(): () => void {
    const kept = new Set<unknown>([...this.children, ...this.listeners]);
    return () => {
      this.listeners = this.listeners.filter((one) => kept.has(one));
      this.#stage?.rollBack(kept);
    };
  }

  /** @internal */
  update(dt: number): void {
    this.#stage?.update(dt);
  }

  /** @internal Draws the nodes below, or above, the world's sprites. */
  render(renderer: Renderer, above: boolean): void {
    this.#stage?.list.draw(renderer, above);
  }
}
