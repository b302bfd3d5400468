// The panel of controls. It shows a blueprint, and reports edits to the markup.
import { create } from '../site/dom.js';
import { asTyped, flatten, valueOf, type Blueprint } from './blueprint.js';
import { canExpand } from './expand.js';
import { FIELDS, type Field } from './fields.js';
import { createInput } from './inputs.js';

/** What the controls ask for. An offset is that of a tag in the markup. */
export interface Edits {
  /** With null, it removes the attribute. */
  setAttribute(offset: number, name: string, text: string | null): void;
  addElement(parent: Blueprint, tag: string): void;
  expand(emitter: Blueprint): void;
}

const MAX_GROUPS = 30;
const PREFIX = 'vectorium-';

/** A list that acts on a choice, and then shows its prompt again. */
function createMenu(
  prompt: string,
  choices: string[],
  choose: (choice: string) => void,
): HTMLElement {
  const options = choices.map((choice) => new Option(choice));
  const menu = create(
    'select',
    { className: 'menu', ariaLabel: prompt },
    new Option(`${prompt}…`, ''),
    ...options,
  );
  menu.addEventListener('change', () => {
    const choice = menu.value;
    menu.value = '';
    if (choice) choose(choice);
  });
  return menu;
}

export class Controls {
  readonly #panel: Element;
  readonly #edits: Edits;
  #canvas: Blueprint | undefined;
  #elements: Blueprint[] = [];
  #tags = '';
  /** For each element, the attributes that have come to have a control. One stays when it is reset. */
  #opened: Set<string>[] = [];
  #layout = '';
  #refreshers: (() => void)[] = [];

  constructor(panel: Element, edits: Edits) {
    this.#panel = panel;
    this.#edits = edits;
  }

  show(canvas: Blueprint | undefined): void {
    // The content comes first, as it has the controls that matter most.
    const content = canvas ? flatten(canvas).slice(1, MAX_GROUPS) : [];
    this.#canvas = canvas;
    this.#elements = (canvas ? [...content, canvas] : []).filter((one) => one.offset !== undefined);
    const tags = this.#elements.map(({ tag }) => tag).join();
    if (tags !== this.#tags) this.#opened = this.#elements.map(() => new Set());
    this.#tags = tags;
    this.#elements.forEach(({ attributes }, i) =>
      attributes.forEach((_, name) => this.#opened[i].add(name)),
    );
    const layout =
      tags + JSON.stringify(this.#elements.map((_, i) => this.#shownOf(i).map(({ name }) => name)));
    // Rebuilt only when it must be, since that would end a drag and lose the focus.
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#refreshers = [];
      this.#panel.replaceChildren(...this.#elements.map((one, i) => this.#createGroup(one, i)));
    }
    for (const refresh of this.#refreshers) refresh();
  }

  #shownOf(index: number): Field[] {
    const fields = FIELDS.get(this.#elements[index].tag) ?? [];
    const further = fields.filter(
      ({ name, isShownFirst }) => !isShownFirst && this.#opened[index].has(name),
    );
    return [...fields.filter(({ isShownFirst }) => isShownFirst), ...further];
  }

  #createGroup({ tag }: Blueprint, index: number): HTMLElement {
    const shown = this.#shownOf(index);
    const rows = shown.map((field) => this.#createRow(index, field));
    const rest = FIELDS.get(tag)?.filter((field) => !shown.includes(field)) ?? [];
    const names = rest.map(({ name }) => name).sort();
    if (rest.length)
      rows.push(createMenu('More attributes', names, (name) => this.#open(index, name)));
    if (tag === 'vectorium-emitter') rows.push(this.#createExpander(index));
    if (tag === 'vectorium-canvas') rows.push(this.#createAdder());
    return create('fieldset', {}, create('legend', {}, tag.replace(PREFIX, '')), ...rows);
  }

  #open(index: number, name: string): void {
    this.#opened[index].add(name);
    this.show(this.#canvas);
    this.#panel.children[index].querySelector<HTMLElement>(`[aria-label="${name}"]`)?.focus();
  }

  #createAdder(): HTMLElement {
    const names = [...FIELDS.keys()].map((tag) => tag.replace(PREFIX, ''));
    return createMenu(
      'Add an element',
      names.filter((name) => name !== 'canvas'),
      (name) => {
        const canvas = this.#canvas!;
        const scene = canvas.children.find(({ tag }) => tag === 'vectorium-scene');
        const isOfCanvas = name === 'scene' || name === 'quality';
        this.#edits.addElement(isOfCanvas ? canvas : (scene ?? canvas), PREFIX + name);
      },
    );
  }

  #createExpander(index: number): HTMLElement {
    const title = 'Write the preset out as attributes, to edit them';
    const button = create(
      'button',
      { type: 'button', className: 'expand', title },
      'Expand preset',
    );
    button.addEventListener('click', () => this.#edits.expand(this.#elements[index]));
    this.#refreshers.push(() => (button.hidden = !canExpand(this.#elements[index])));
    return button;
  }

  #createRow(index: number, field: Field): HTMLElement {
    const { name, about } = field;
    const report = (text: string | null): void =>
      this.#edits.setAttribute(this.#elements[index].offset!, name, text);
    const input = createInput(field, report);
    const title = `Reset ${name}`;
    const reset = create('button', { type: 'button', title, ariaLabel: title }, '×');
    const row = create('div', { className: 'field', title: about }, name, input.element, reset);
    reset.addEventListener('click', () => {
      row.querySelector<HTMLElement>('input, select')!.focus();
      report(null);
    });
    this.#refreshers.push(() => {
      const element = this.#elements[index];
      input.show(valueOf(element, name), asTyped(name, element.attributes.get(name) ?? ''));
      reset.hidden = !element.attributes.has(name);
    });
    return row;
  }
}
