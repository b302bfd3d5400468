interface Probe {
  element: HTMLElement;
  /** What its colour last came to. */
  resolved: string;
}

const colorOf = (element: Element): string => getComputedStyle(element).color || 'transparent';

/** Works out colours that depend on an element's styles, and says when they change. */
export class ColorProbes {
  readonly #probes = new Map<string, Probe>();
  readonly #root: ParentNode;
  readonly #onChange: () => void;

  constructor(root: ParentNode, onChange: () => void) {
    this.#root = root;
    this.#onChange = onChange;
  }

  resolve(color: string): string {
    const element = this.#probes.get(color)?.element ?? this.#createElement(color);
    const resolved = colorOf(element);
    this.#probes.set(color, { element, resolved });
    return resolved;
  }

  /** Looks for a change that went unheard: an element that is not rendered has no transitions. */
  check(): void {
    for (const probe of this.#probes.values()) {
      const resolved = colorOf(probe.element);
      if (resolved === probe.resolved) continue;
      probe.resolved = resolved;
      this.#onChange();
    }
  }

  keepOnly(isUsed: (color: string) => boolean): void {
    for (const [color, { element }] of this.#probes) {
      if (isUsed(color)) continue;
      this.#probes.delete(color);
      element.remove();
    }
  }

  #createElement(color: string): HTMLElement {
    const element = document.createElement('i');
    // The transition's end is the only notice that CSS gives of a changed colour.
    element.style.cssText =
      'position:absolute;visibility:hidden;forced-color-adjust:none;transition:color 1ms';
    element.style.color = color;
    element.ontransitionend = this.#onChange;
    this.#root.append(element);
    return element;
  }
}
