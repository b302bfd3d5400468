/** What a CSS declaration comes to at the root of a page, for the values that depend on the page. */
export function readComputed<Result>(
  page: Document,
  property: string,
  value: string,
  read: (style: CSSStyleDeclaration) => Result,
): Result {
  const probe = page.createElement('i');
  probe.style.cssText = 'display:none;forced-color-adjust:none';
  probe.style.setProperty(property, value, 'important');
  page.documentElement.append(probe);
  const result = read(getComputedStyle(probe));
  probe.remove();
  return result;
}

/** Whether a CSS value has no meaning without an element to inherit from. */
export function needsElement(value: string): boolean {
  return /var\(|^(inherit|initial|unset|revert(-layer)?)$/i.test(value);
}
