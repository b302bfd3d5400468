// The engine side of the node elements. It is fetched when the first of them is mounted.
import { NODE_EVENTS, type NodeEvent } from '../../src/display/node-events.js';
import type { DisplayNode } from '../../src/display/node.js';
import type { ScenePart } from '../../src/scene/part.js';
import type { Scene } from '../../src/scene/scene.js';
import type { Length } from '../../src/effects/options.js';
import { valuesOf } from '../core/element.js';
import { createEvent } from '../core/events.js';
import { NodeElement, nodeSpecs } from '../core/node-element.js';

const elements = new WeakMap<DisplayNode, NodeElement>();

function toPixels(value: Length, whole: number): number {
  return typeof value === 'number' ? value : (parseFloat(value) / 100) * whole;
}

/** The nearest node element round an element, if it is nearer than any scene or canvas. */
export function nodeElementAround(element: Element): NodeElement | undefined {
  const around = element.parentElement?.closest(
    'vectorium-group,vectorium-sprite,vectorium-text,vectorium-scene,vectorium-canvas',
  );
  return around instanceof NodeElement ? around : undefined;
}

/** Resolves with an element's node once that exists; with nothing if it is not mounted. */
export async function whenNode(element: NodeElement): Promise<DisplayNode | undefined> {
  // An edit during the load starts another.
  for (let awaited; awaited !== element.loading;) await (awaited = element.loading);
  return element.node;
}

/** Gives an element its node, as soon as the element round it has one. */
export async function bind(
  element: NodeElement,
  Made: new () => DisplayNode,
  signal: AbortSignal,
): Promise<void> {
  const host = nodeElementAround(element);
  if (host && !host.node) await whenNode(host);
  if (!signal.aborted)
    (element.binding ??= new NodeBinding(element, new Made(), element.scene!)).sync();
}

/** Keeps a node in line with its element, and gives the element the node's events. */
export class NodeBinding implements ScenePart {
  readonly #element: NodeElement;
  readonly #scene: Scene;
  /** What was last applied, so that an edit leaves alone what a script or a drag has changed. */
  readonly #applied: Record<string, unknown> = {};

  constructor(
    element: NodeElement,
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
    const host = nodeElementAround(element);
    const parent = host ? host.node : this.#scene.root;
    if (!parent || (parent === node.parent && !element.moved)) return !!parent;
    // Siblings that have moved too say nothing of the order: their own turn comes.
    const siblings = parent.children.filter((other) => other !== node);
    let index = siblings.length;
    for (let i = index; i--;) {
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
      if (this.#applied[key] === value) continue;
      Object.assign(this.node, { [key]: (this.#applied[key] = value) });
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
