/** Makes an element. Strings among its children stay text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Fills a container with buttons of which one is pressed, and presses the first. */
export function offerChoices(
  container: Element,
  names: string[],
  choose: (name: string) => void,
): void {
  const buttons = names.map((name) => create('button', { type: 'button' }, name));
  const press = (index: number): void => {
    buttons.forEach((button, i) => button.setAttribute('aria-pressed', `${i === index}`));
    choose(names[index]);
  };
  buttons.forEach((button, i) => button.addEventListener('click', () => press(i)));
  container.replaceChildren(...buttons);
  press(0);
}
