import type { NodeEvent, NodeEventType } from '../../src/display/node-events.js';
import type { DisplayNode } from '../../src/display/node.js';
import { BLEND_MODES } from '../../src/render/backend.js';
import type { Scene } from '../../src/scene/scene.js';
import { choice, color, flag, length, number, text } from './attributes.js';
import { ContentElement } from './child.js';
import type { NodeBinding } from './node-binding.js';

/** The pointer events of node elements. All bubble, but for enter and leave. */
export type NodeElementEventMap = {
  [Type in NodeEventType as `vectorium-${Type}`]: CustomEvent<NodeEvent>;
};

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges the map in
  interface GlobalEventHandlersEventMap extends NodeElementEventMap {}
}

/** The attributes that every node element has. */
export const nodeSpecs = {
  /** What `scene.root.find` knows its node by. */
  name: text(''),
  /** Its place in its parent; a percentage is of the world's size. */
  x: length(0),
  y: length(0),
  scale: number(1, -1e6, 1e6, 'x %'),
  /** Degrees, clockwise. */
  rotation: number(0, -1e9, 1e9, 'deg ° turn rad'),
  alpha: number(1, 0, 1, '%'),
  /** Multiplies its colours and those of its descendants. */
  tint: color('#fff'),
  /** Without one, it blends as its parent does. */
  blend: choice(BLEND_MODES, undefined),
  /** Higher layers are drawn over their siblings; at the top, those below 0 lie beneath the world's sprites. */
  layer: number(0),
  hidden: flag(),
};

/** An element that stands for a node of the display tree, whose code loads when it is mounted. */
export abstract class NodeElement<Node extends DisplayNode = DisplayNode> extends ContentElement {
  /** @internal */
  binding: NodeBinding | undefined;
  /** @internal Whether its node must be put in document order again. */
  moved = true;
  #loading: Promise<unknown> | undefined;

  /** Its node, while it is mounted: at the latest once the canvas is `ready`. */
  get node(): Node | undefined {
    return this.binding?.node as Node | undefined;
  }

  /** @internal The nearest node element round it, inside the same scene. */
  get host(): NodeElement | undefined {
    return nodeElementAround(this);
  }

  /** @internal Loads the class of its node. */
  protected abstract load(): Promise<new () => Node>;

  /** @internal Applies the attributes that are not in `nodeSpecs`, as `apply` would. */
  protected configure?(node: Node, scene: Scene, signal: AbortSignal): void | Promise<void>;

  override connectedCallback(): void {
    super.connectedCallback();
    this.moved = true;
  }

  /** @internal Resolves with its node, once that exists; with nothing if it is not mounted. */
  async whenNode(): Promise<Node | undefined> {
    // An edit during the load starts another.
    for (let awaited; awaited !== this.#loading;) await (awaited = this.#loading);
    return this.node;
  }

  /** @internal */
  protected apply(scene: Scene, signal: AbortSignal): void | Promise<void> {
    const { host, node } = this;
    if (node?.destroyed) this.unmount();
    const configure = (): void | Promise<void> => {
      if (!signal.aborted) return this.configure?.(this.node!, scene, signal);
    };
    if (this.binding && (!host || host.node)) {
      this.binding.sync();
      return configure();
    }
    const parts = Promise.all([import('./node-binding.js'), this.load(), host?.whenNode()]);
    return (this.#loading = parts.then(([{ NodeBinding }, Made]) => {
      if (!signal.aborted) (this.binding ??= new NodeBinding(this, new Made(), scene)).sync();
    })).then(configure);
  }

  /** @internal */
  protected unmount(): void {
    this.binding?.destroy();
    this.binding = undefined;
  }
}

/** The nearest node element round an element, if it is nearer than any scene or canvas. */
export function nodeElementAround(element: Element): NodeElement | undefined {
  const around = element.parentElement?.closest(
    'vectorium-group,vectorium-sprite,vectorium-text,vectorium-scene,vectorium-canvas',
  );
  return around instanceof NodeElement ? around : undefined;
}
