import type { NodeEvent, NodeEventType } from '../../src/display/node-events.js';
import type { DisplayNode } from '../../src/display/node.js';
import type { Root } from '../../src/display/root.js';
import type { Scene } from '../../src/scene/scene.js';
import type { NodeBinding } from '../bindings/node-binding.js';
import { loadTree, type TreeChunk } from '../chunks/load.js';
import { ContentElement } from './child.js';

/** The pointer events of node elements. All bubble, but for enter and leave. */
export type NodeElementEventMap = {
  [Type in NodeEventType as `vectorium-${Type}`]: CustomEvent<NodeEvent>;
};

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges the map in
  interface GlobalEventHandlersEventMap extends NodeElementEventMap {}
}

/** An element that stands for a node of the display tree, whose code loads when it is mounted. */
export abstract class NodeElement<Node extends DisplayNode = DisplayNode> extends ContentElement {
  /** @internal Whether its node must be put in document order again. */
  moved = true;
  #binding: NodeBinding | undefined;
  /** Resolves once its node is in place. */
  #binds: Promise<void> | undefined;

  /** Its node, while it is mounted: at the latest once the canvas is `ready`. */
  get node(): Node | undefined {
    return this.#binding?.node as Node | undefined;
  }

  /** @internal What its node goes into; nothing while the element round it has no node. */
  get nodeAround(): DisplayNode | Root | undefined {
    const around = nodeElementAround(this);
    return around ? around.node : this.scene?.root;
  }

  /** @internal Resolves with its node once that exists; with nothing if it is not mounted. */
  async whenNode(): Promise<Node | undefined> {
    let awaited: Promise<void> | undefined;
    // An edit during the load starts another.
    while (awaited !== this.#binds) {
      awaited = this.#binds;
      await awaited;
    }
    return this.node;
  }

  /** @internal */
  protected abstract createNode(tree: TreeChunk): Node;

  /** @internal Applies the attributes that are not in `nodeSpecs`, as `apply` would. */
  protected configure?(node: Node, scene: Scene, signal: AbortSignal): void | Promise<void>;

  override connectedCallback(): void {
    super.connectedCallback();
    this.moved = true;
  }

  /** @internal */
  protected apply(scene: Scene, signal: AbortSignal): void | Promise<void> {
    const configure = (): void | Promise<void> =>
      signal.aborted ? undefined : this.configure?.(this.node!, scene, signal);
    if (this.node?.destroyed) this.unmount();
    if (this.#binding?.sync()) return configure();
    this.#binds = this.#bind(scene, signal);
    return this.#binds.then(configure);
  }

  /** @internal */
  protected unmount(): void {
    this.#binding?.destroy();
    this.#binding = undefined;
  }

  /** Makes its node, as soon as the element round it has one. */
  async #bind(scene: Scene, signal: AbortSignal): Promise<void> {
    const tree = await loadTree();
    const around = nodeElementAround(this);
    if (around && !around.node) await around.whenNode();
    if (signal.aborted) return;
    this.#binding ??= new tree.NodeBinding(this, this.createNode(tree), scene);
    this.#binding.sync();
  }
}

/** @internal The nearest node element round an element, if it is nearer than any scene or canvas. */
export function nodeElementAround(element: Element): NodeElement | undefined {
  const around = element.parentElement?.closest(
    'vectorium-group,vectorium-sprite,vectorium-text,vectorium-scene,vectorium-canvas',
  );
  return around instanceof NodeElement ? around : undefined;
}
