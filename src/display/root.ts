// Every page has a root, so it imports none of the tree's code: the first node brings the stage.
import type { Renderer } from '../render/renderer.js';
import type { TreeHost } from './host.js';
import { CREATE_STAGE } from './keys.js';
import { Listeners } from './listeners.js';
import type { NodeEventMap } from './node-events.js';
import type { DisplayNode, NodeQuery } from './node.js';
import type { Stage } from './stage.js';

/** The top of a scene's display tree. Its coordinates are the world's. */
export class Root {
  readonly #host: TreeHost;
  readonly #listeners = new Listeners();
  #stage: Stage<DisplayNode> | undefined;

  /** @internal */
  constructor(host: TreeHost) {
    this.#host = host;
  }

  /** In child order. The list is live: copy it before a loop that adds or removes. */
  get children(): readonly DisplayNode[] {
    return this.#stage?.topNode.children ?? [];
  }

  /** The node that gets the keys, if any. */
  get focused(): DisplayNode | undefined {
    return this.#stage?.focus.current?.node as DisplayNode | undefined;
  }

  /** Adds a child, last or at an index, taking it from where it was. Returns the child. */
  add<Child extends DisplayNode>(child: Child, index?: number): Child {
    if (!child?.[CREATE_STAGE]) throw new TypeError(`Expected a node to add, not ${child}`);
    this.#stage ??= child[CREATE_STAGE](this.#host, this.#listeners);
    return this.#stage.topNode.add(child, index);
  }

  /** Takes a child away. It can be added again. */
  remove(child: DisplayNode): void {
    this.#stage?.topNode.remove(child);
  }

  /** The first node that has a name or passes a test. */
  find(query: NodeQuery): DisplayNode | undefined {
    return this.#stage?.topNode.find(query);
  }

  /** Every node that has a name or passes a test. */
  findAll(query: NodeQuery): DisplayNode[] {
    return this.#stage?.topNode.findAll(query) ?? [];
  }

  /** The topmost node at a point of the world. */
  hitTest(x: number, y: number): DisplayNode | undefined {
    return this.#stage?.topNode.hitTest(x, y);
  }

  /** Hears the events that bubble up from any node. Returns a function that stops it. */
  on<Type extends keyof NodeEventMap>(
    type: Type,
    listener: (event: NodeEventMap[Type]) => void,
  ): () => void {
    return this.#listeners.add(type, listener);
  }

  /** The tree as text, a node a line. */
  dump(): string {
    return this.children.map((child) => child.dump()).join('\n');
  }

  /** @internal Returns a function that takes away what is added from now on. */
  checkpoint(): () => void {
    const kept = new Set(this.children);
    const dropListeners = this.#listeners.checkpoint();
    return () => {
      dropListeners();
      this.#stage?.rollBack(kept);
    };
  }

  /** @internal Whether a tween, a timer or an updater is running. */
  get isAnimating(): boolean {
    return !!this.#stage?.schedule.busy;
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
