import { css, ReactiveElement, type CSSResultGroup, type PropertyValues } from 'lit';
import { format, isContextual, parseAttribute, type Attribute, type Range } from './attributes.js';
import { ColorProbes } from './color-probes.js';
import { createEvent, type ErrorDetail } from './events.js';
import { watchSpelling } from './misspellings.js';
import { hidingStyles, sheetIn } from './styles.js';

/** An element's attributes, by the camelCase names of their properties. */
export type Specs = Record<string, Attribute<unknown>>;

/** The parsed values of a table of attributes. */
export type Values<Table extends Specs> = { [Name in keyof Table]: Table[Name]['fallback'] };

/** What a property takes: its value, or for all but keywords the attribute's text as well. */
export type Settable<Value> = Value extends string | undefined
  ? Value
  : Value | TextOf<Value> | (Value extends Range ? number : never);

/** Any text, but a list of keywords must begin with one, so that a misspelt keyword is still caught. */
type TextOf<Value> = Value extends readonly (infer Keyword extends string)[]
  ? string extends Keyword
    ? string
    : `${Keyword}${',' | ' '}${string}`
  : string;

/** The properties of a table of attributes. */
export type Properties<Table extends Specs> = {
  [Name in keyof Table]: Settable<Table[Name]['fallback']>;
};

const attributeName = (property: string): string => property.replace(/[A-Z]/g, '-$&').toLowerCase();

/**
 * The base of every element. The attributes hold the truth: a property reads its attribute,
 * parsed, and writes it, so the two cannot disagree and removing either restores the default.
 */
export class VectoriumElement extends ReactiveElement {
  /** @internal */
  static specs: Specs = {};
  static override styles: CSSResultGroup = css`
    :host {
      display: contents;
    }
  `;

  /** The text last refused for each attribute, so that it is reported once. */
  readonly #refused = new Map<string, string>();
  #colors: ColorProbes | undefined;
  /** Whether its shadow root has its style sheets, for the document that it is in. */
  #styled = false;

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const { shadowRootOptions } = this.constructor as typeof VectoriumElement;
    const root = this.shadowRoot ?? this.attachShadow(shadowRootOptions);
    root.append(document.createElement('slot'));
    return root;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#adoptStyles();
    watchSpelling(this);
  }

  /** @internal The browser calls this when the element moves to another document. */
  adoptedCallback(): void {
    this.#styled = false;
  }

  override attributeChangedCallback(
    _name: string,
    before: string | null,
    after: string | null,
  ): void {
    if (before !== after) this.requestUpdate();
  }

  /** @internal Applies pending changes now. */
  flush(): void {
    if (this.isUpdatePending && this.renderRoot) this.performUpdate();
  }

  /** @internal The parsed value of an attribute. With `warn`, a refusal is reported. */
  read(property: string, warn = false): unknown {
    const spec = (this.constructor as typeof VectoriumElement).specs[property];
    const raw = this.getAttribute(attributeName(property));
    const value = parseAttribute(spec, raw);
    if (warn) {
      if (raw?.trim() && value === undefined) this.refuse(property, spec.accepts);
      else if (this.#refused.get(property) !== raw) this.#refused.delete(property);
    }
    return value ?? spec.fallback;
  }

  /** @internal Whether an attribute is there, with a value that makes sense. */
  states(property: string): boolean {
    const spec = (this.constructor as typeof VectoriumElement).specs[property];
    return parseAttribute(spec, this.getAttribute(attributeName(property))) !== undefined;
  }

  /** @internal Says, once, that an attribute's present value makes no sense: what it takes, or why not. */
  refuse(property: string, reason: string | Error): void {
    const attribute = attributeName(property);
    const value = this.getAttribute(attribute) ?? '';
    if (this.#refused.get(property) === value) return;
    this.#refused.set(property, value);
    const why = reason instanceof Error ? reason.message : `expected ${reason}`;
    const error = new RangeError(`${attribute}="${value.slice(0, 200)}" is ignored: ${why}`);
    this.fail(error, { attribute, value });
  }

  /** @internal Tells the console and the page of an error. */
  fail(cause: unknown, extra?: Partial<ErrorDetail>): void {
    const error = cause instanceof Error ? cause : new Error(`${cause}`);
    const message = `<${this.localName}> ${error.message}`;
    if (extra) console.warn(message);
    else console.error(message, error);
    this.dispatchEvent(
      createEvent<ErrorDetail>('error', { message, error, element: this, ...extra }),
    );
  }

  /** @internal A colour with `currentColor` and `var()` worked out. It updates when they change. */
  resolveColor(color: string): string {
    if (!isContextual(color)) return color;
    this.#colors ??= new ColorProbes(this.renderRoot, () => this.requestUpdate());
    return this.#colors.resolve(color);
  }

  /** @internal Updates if such a colour changed while the element was not rendered. */
  checkColors(): void {
    this.#colors?.check();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.#colors?.keepOnly((color) =>
      [...this.attributes].some(({ value }) => value.includes(color)),
    );
  }

  /** In place of Lit's own, which serves only the document that the script runs in. */
  #adoptStyles(): void {
    const page = this.ownerDocument;
    if (this.#styled || !page.defaultView) return;
    this.#styled = true;
    const { elementStyles } = this.constructor as typeof VectoriumElement;
    const sheets = [...elementStyles, hidingStyles].map((style) => sheetIn(page, style));
    const root = this.renderRoot as ShadowRoot;
    const others = root.adoptedStyleSheets?.filter((sheet) => !sheets.includes(sheet)) ?? [];
    root.adoptedStyleSheets = [...sheets, ...others];
  }
}

/** An element class with a table of attributes. */
export type WithAttributes<Base, Table extends Specs> = (new () => Base & Properties<Table>) &
  Pick<typeof VectoriumElement, 'styles' | 'observedAttributes'>;

/** Extends a base class with a property for each attribute in a table. */
export function withAttributes<Base extends VectoriumElement, Table extends Specs>(
  base: abstract new () => Base,
  specs: Table,
): WithAttributes<Base, Table> {
  const Extended = class extends (base as unknown as typeof VectoriumElement) {
    static override specs = specs;
    // Declared to Lit, which observes the attributes and replays properties set before upgrade.
    static override properties = Object.fromEntries(
      Object.keys(specs).map((name) => [
        name,
        { attribute: attributeName(name), noAccessor: true },
      ]),
    );
  };
  for (const [name, spec] of Object.entries(specs)) {
    Object.defineProperty(Extended.prototype, name, {
      configurable: true,
      enumerable: true,
      get(this: VectoriumElement): unknown {
        return this.read(name);
      },
      set(this: VectoriumElement, value: unknown): void {
        const text = format(spec, value);
        if (text === null) this.removeAttribute(attributeName(name));
        else this.setAttribute(attributeName(name), text);
      },
    });
  }
  return Extended as unknown as WithAttributes<Base, Table>;
}

/** Reads all of an element's attributes, reporting those that are refused. */
export function valuesOf<Table extends Specs>(
  element: VectoriumElement,
  specs: Table,
): Values<Table> {
  return Object.fromEntries(
    Object.keys(specs).map((name) => [name, element.read(name, true)]),
  ) as Values<Table>;
}
