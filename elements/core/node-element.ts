import { css } from 'lit';
import type { NodeEvent, NodeEventType } from '../../src/display/node-events.js';
import type { DisplayNode } from '../../src/display/node.js';
import { BLEND_MODES } from '../../src/world/blend.js';
import type { Scene } from '../../src/scene/scene.js';
import { choice, color, flag, length, number, text } from './attributes.js';
import { ContentElement } from './child.js';
import type { NodeBinding } from '../bindings/node-binding.js';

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
  /** Its place across its parent; a percentage is of the world's width. */
  x: length(0),
  /** Its place down its parent; a percentage is of the world's height. */
  y: length(0),
  /** Scales it and its descendants. */
  scale: number(1, -1e6, 1e6, 'x %'),
  /** Degrees, clockwise. */
  rotation: number(0, -1e9, 1e9, 'deg ° turn rad'),
  /** Multiplies its opacity and that of its descendants. */
  alpha: number(1, 0, 1, '%'),
  /** Multiplies its colours and those of its descendants. */
  tint: color('#fff'),
  /** Without one, it blends as its parent does. */
  blend: choice(BLEND_MODES, undefined),
  /** Higher layers are drawn over their siblings; at the top, those below 0 lie beneath the world's sprites. */
  layer: number(0),
  /** Keeps it and its descendants from being drawn or hit. */
  hidden: flag(),
};

/** An element that stands for a node of the display tree, whose code loads when it is mounted. */
export abstract class NodeElement<Node extends DisplayNode = DisplayNode> extends ContentElement {
  static override styles = css`
    :host(:not([hidden])) {
      display: contents;
    }
  `;

  /** @internal */
  binding: NodeBinding | undefined;
  /** @internal Whether its node must be put in document order again. */
  moved = true;
  /** @internal Resolves once its node is in place. */
  loading: Promise<unknown> | undefined;

  /** Its node, while it is mounted: at the latest once the canvas is `ready`. */
  get node(): Node | undefined {
    return this.binding?.node as Node | undefined;
  }

  /** @internal Loads the class of its node. */
  protected abstract load(): Promise<new () => Node>;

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
    if (this.binding?.sync()) return configure();
    this.loading = Promise.all([import('../bindings/node-binding.js'), this.load()]).then(
      ([{ bind }, Made]) => bind(this, Made, signal),
    );
    return this.loading.then(configure);
  }

  /** @internal */
  protected unmount(): void {
    this.binding?.destroy();
    this.binding = undefined;
  }
}
