import { NODE_EVENTS, type NodeEvent } from '../../src/display/node-events.js';
import type { DisplayNode } from '../../src/display/node.js';
import type { Root } from '../../src/display/root.js';
import type { ScenePart } from '../../src/scene/part.js';
import type { Scene } from '../../src/scene/scene.js';
import { Applied } from '../core/applied.js';
import { toPixels } from '../core/attributes.js';
import { valuesOf, type VectoriumElement } from '../core/element.js';
import { createEvent } from '../core/events.js';
import { nodeSpecs } from '../core/node-attributes.js';

/** What a binding needs of its element. */
interface BoundElement extends VectoriumElement {
  moved: boolean;
  readonly nodeAround: DisplayNode | Root | undefined;
}

/** The element of each node that markup made. */
const elements = new WeakMap<DisplayNode, BoundElement>();

/** Keeps a node in line with its element, and gives the element the node's events. */
export class NodeBinding implements ScenePart {
  readonly #element: BoundElement;
  readonly #scene: Scene;
  readonly #applied = new Applied();

  constructor(
    element: BoundElement,
    readonly node: DisplayNode,
    scene: Scene,
  ) {
    this.#element = element;
    this.#scene = scene;
    elements.set(node, element);
    for (const type of NODE_EVENTS) node.on(type, (event) => this.#forward(event));
  }

  /** Brings the node's properties and place in line. Returns false if its parent is not there yet. */
  sync(): boolean {
    const element = this.#element;
    const { node } = this;
    this.resize();
    const parent = element.nodeAround;
    if (!parent) return false;
    if (parent === node.parent && !element.moved) return true;
    // Siblings that have moved too say nothing of the order: their own turn comes.
    const siblings = parent.children.filter((other) => other !== node);
    let index = siblings.length;
    for (let i = siblings.length - 1; i >= 0; i--) {
      const other = elements.get(siblings[i]);
      if (!other || other.moved) continue;
      if (other.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING) break;
      index = i;
    }
    element.moved = false;
    parent.add(node, index);
    return true;
  }

  /** The scene calls this while a position is a percentage. */
  resize(): void {
    const element = this.#element;
    const scene = this.#scene;
    const { x, y, rotation, tint, hidden, ...same } = valuesOf(element, nodeSpecs);
    const values = {
      ...same,
      x: toPixels(x, scene.world.width),
      y: toPixels(y, scene.world.height),
      rotation: (rotation * Math.PI) / 180,
      tint: element.resolveColor(tint),
      visible: !hidden,
    };
    for (const [key, value] of Object.entries(values)) {
      if (this.#applied.changes(key, value)) Object.assign(this.node, { [key]: value });
    }
    if (`${x}${y}`.includes('%')) scene.add(this);
    else scene.remove(this);
  }

  destroy(): void {
    // An element that was taken out of this one lives on, and puts its node back itself.
    for (const child of [...this.node.children]) if (elements.has(child)) child.remove();
    this.node.destroy();
    this.#scene.remove(this);
  }

  #forward(detail: NodeEvent): void {
    const { type, target } = detail;
    // The innermost element dispatches it, and the DOM does the bubbling.
    if ([target, ...target.ancestors()].find((node) => elements.has(node)) !== this.node) return;
    this.#element.dispatchEvent(
      /enter|leave/.test(type)
        ? new CustomEvent(`vectorium-${type}`, { detail })
        : createEvent(type, detail),
    );
  }
}
