// The live widget. Edits are patched into it, so it carries on rather than starting again.
import type { ErrorDetail } from 'vectorium-engine/elements';
import type { Blueprint, Note } from './blueprint.js';
import type { Setting } from './expand.js';
import { toHex } from './inputs.js';

const MAX_ERRORS = 50;

/** What an error is about: one attribute's value, or else all of the element's. */
function subjectOf({ element, attribute }: ErrorDetail): string | null {
  if (attribute) return element.getAttribute(attribute);
  return [...element.attributes].map(({ name, value }) => `${name}=${value}`).join();
}

/** By its green, as presets judge it. */
function isLight(color: string): boolean {
  return parseInt(toHex(color, '#000000').slice(3, 5), 16) > 128;
}

export class Preview {
  readonly #stage: Element;
  readonly #blueprints = new WeakMap<Element, Blueprint>();
  /** An element reports an error once, so it is kept until its subject is edited. */
  #errors: { detail: ErrorDetail; subject: string | null }[] = [];

  constructor(stage: HTMLElement, onError: () => void) {
    this.#stage = stage;
    stage.addEventListener('vectorium-error', ({ detail }) => {
      // An element that moves to another scene reports its errors again.
      const isKnown = this.#errors.some(
        ({ detail: known }) => known.element === detail.element && known.message === detail.message,
      );
      if (isKnown || this.#errors.length >= MAX_ERRORS) return;
      this.#errors.push({ detail, subject: subjectOf(detail) });
      onError();
    });
  }

  /** The `vectorium-error` messages that still apply. */
  get notes(): Note[] {
    return this.#errors.map(({ detail: { message, element } }) => ({
      message,
      offset: this.#blueprints.get(element)?.offset,
    }));
  }

  /** What a preset is fitted to now. */
  get setting(): Setting {
    const canvas = this.#stage.querySelector('vectorium-canvas');
    const { clientWidth, clientHeight } = this.#stage;
    const { width = clientWidth, height = clientHeight } = canvas?.world ?? {};
    return { width, height, onLight: isLight(canvas?.getAttribute('background') ?? 'black') };
  }

  show(canvas: Blueprint): void {
    this.#patchChildren(this.#stage, [canvas]);
    this.#errors = this.#errors.filter(
      ({ detail, subject }) => detail.element.isConnected && subjectOf(detail) === subject,
    );
  }

  clear(): void {
    this.#stage.replaceChildren();
    this.#errors = [];
  }

  #patchChildren(parent: Element, blueprints: Blueprint[]): void {
    const spare = [...parent.children];
    const elements = blueprints.map((blueprint) => {
      const index = spare.findIndex(({ localName }) => localName === blueprint.tag);
      const element = index < 0 ? document.createElement(blueprint.tag) : spare.splice(index, 1)[0];
      this.#patch(element, blueprint);
      return element;
    });
    for (const element of spare) element.remove();
    elements.forEach((element, i) => {
      if (parent.children[i] !== element) parent.insertBefore(element, parent.children[i] ?? null);
    });
  }

  #patch(element: Element, blueprint: Blueprint): void {
    const before = this.#blueprints.get(element);
    this.#blueprints.set(element, blueprint);
    for (const name of before?.attributes.keys() ?? []) {
      if (!blueprint.attributes.has(name)) element.removeAttribute(name);
    }
    for (const [name, value] of blueprint.attributes) element.setAttribute(name, value);
    if (blueprint.text !== (before?.text ?? '')) {
      if (element.firstChild instanceof Text) element.firstChild.data = blueprint.text;
      else element.prepend(blueprint.text);
    }
    this.#patchChildren(element, blueprint.children);
  }
}
