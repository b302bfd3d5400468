import { create } from './dom.js';

/** For pages served over plain HTTP, which have no `navigator.clipboard`. */
function copyBySelection(text: string, button: HTMLElement): boolean {
  const field = create('textarea', { value: text, readOnly: true, className: 'unseen' });
  button.after(field);
  field.select();
  const copied = document.execCommand('copy');
  field.remove();
  button.focus();
  return copied;
}

/** Makes a button copy a text and say whether that worked. With no text, nothing is copied. */
export function copyOnClick(
  button: HTMLElement,
  getText: () => string | Promise<string | undefined>,
): void {
  const label = button.textContent;
  let timer: number | undefined;
  button.setAttribute('aria-live', 'polite');
  button.addEventListener('click', async () => {
    const text = await getText();
    let copied = text !== undefined;
    try {
      if (text !== undefined) await navigator.clipboard.writeText(text);
    } catch {
      copied = copyBySelection(text!, button);
    }
    button.textContent = copied ? 'Copied' : 'Not copied';
    clearTimeout(timer);
    timer = window.setTimeout(() => (button.textContent = label), 2000);
  });
}
