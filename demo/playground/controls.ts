// The panel of controls. It holds no state: it shows a blueprint, and reports edits to the markup.
import { create } from '../site/dom.js';
import { flatten, valueOf, type Blueprint } from './blueprint.js';
import { canExpand } from './expand.js';
import { FIELDS, FURTHER_FIELDS, type Field } from './fields.js';
import { createInput } from './inputs.js';

/** Sets, or with null removes, an attribute of the tag at an offset in the markup. */
type Edit = (offset: number, name: string, text: string | null) => void;

const MAX_GROUPS = 12;

function fieldsOf({ tag, attributes }: Blueprint): [string, Field][] {
  const further = Object.entries(FURTHER_FIELDS[tag] ?? {}).filter(([name]) =>
    attributes.has(name),
  );
  return [...Object.entries(FIELDS[tag] ?? {}), ...further];
}

export class Controls {
  readonly #panel: Element;
  readonly #edit: Edit;
  readonly #expand: (emitter: Blueprint) => void;
  #elements: Blueprint[] = [];
  #layout = '';
  #refreshers: (() => void)[] = [];

  constructor(panel: Element, edit: Edit, expand: (emitter: Blueprint) => void) {
    this.#panel = panel;
    this.#edit = edit;
    this.#expand = expand;
  }

  show(canvas: Blueprint | undefined): void {
    // The content comes first, as it has the controls that matter most.
    const content = canvas ? flatten(canvas).slice(1, MAX_GROUPS) : [];
    this.#elements = (canvas ? [...content, canvas] : []).filter((one) => one.offset !== undefined);
    const layout = JSON.stringify(this.#elements.map((one) => [one.tag, fieldsOf(one)]));
    // Rebuilt only when it must be, since that would end a drag and lose the focus.
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#refreshers = [];
      this.#panel.replaceChildren(...this.#elements.map((one, i) => this.#createGroup(one, i)));
    }
    for (const refresh of this.#refreshers) refresh();
  }

  #createGroup(element: Blueprint, index: number): HTMLElement {
    const rows = fieldsOf(element).map(([name, field]) => this.#createRow(index, name, field));
    const legend = create('legend', {}, element.tag.replace('vectorium-', ''));
    if (element.tag === 'vectorium-emitter') rows.push(this.#createExpander(index));
    return create('fieldset', {}, legend, ...rows);
  }

  #createExpander(index: number): HTMLElement {
    const title = 'Write the preset out as attributes, to edit them';
    const button = create(
      'button',
      { type: 'button', className: 'expand', title },
      'Expand preset',
    );
    button.addEventListener('click', () => this.#expand(this.#elements[index]));
    this.#refreshers.push(() => (button.hidden = !canExpand(this.#elements[index])));
    return button;
  }

  #createRow(index: number, name: string, field: Field): HTMLElement {
    const report = (text: string | null): void =>
      this.#edit(this.#elements[index].offset!, name, text);
    const input = createInput(name, field, report);
    const title = `Reset ${name}`;
    const reset = create('button', { type: 'button', title, ariaLabel: title }, '×');
    const row = create('div', { className: 'field' }, name, input.element, reset);
    reset.addEventListener('click', () => {
      row.querySelector<HTMLElement>('input, select')!.focus();
      report(null);
    });
    this.#refreshers.push(() => {
      input.show(valueOf(this.#elements[index], name));
      reset.hidden = !this.#elements[index].attributes.has(name);
    });
    return row;
  }
}
