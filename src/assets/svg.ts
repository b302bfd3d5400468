// What is read from the text of an SVG, and changed in it, before the browser draws it.

/** The opening tag of the root, without its `>`. */
export function findSvgTag(text: string): { tag: string; index: number } | undefined {
  for (const { 0: tag, index } of text.matchAll(/<!--[^]*?(?:-->|$)|<(?:\w+:)?svg\b[^>]*/g)) {
    if (!tag.startsWith('<!')) return { tag, index };
  }
}

/** The size of its `viewBox`, unless it states a size of its own. */
export function boxSize(tag: string): number[] {
  if (/\s(width|height)\s*=\s*["'][\d.]+[a-z]*["']/.test(tag)) return [];
  const box = /viewBox\s*=\s*["']\s*([^"']*)/.exec(tag)?.[1].split(/[\s,]+/) ?? [];
  return box.slice(2).map(Number);
}

/**
 * Has the root inherit a colour, as it would inside a page; one that the file sets itself wins. An
 * icon that never speaks of `currentColor` takes it as the fill of shapes that state none.
 */
export function withCurrentColor(text: string, color: string): string {
  const root = findSvgTag(text);
  if (!root) return text;
  const value = color.replace(/["&<]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  // As a root's own colour, these mean the inherited one, which in an image is black.
  let tag = root.tag
    .replace(/\scolor\s*=\s*["'](currentcolor|inherit)["']/i, '')
    .replace(/(?<=["';\s])color\s*:\s*(currentcolor|inherit)/i, '');
  const supply = (name: string): void => {
    if (new RegExp(`\\s${name}\\s*=`).test(tag)) return;
    tag = tag.replace(/^<[\w:]+/, (opening) => `${opening} ${name}="${value}"`);
  };
  supply('color');
  if (!/currentcolor/i.test(text)) supply('fill');
  // The result is UTF-8, whatever the file declares.
  const before = text.slice(0, root.index).replace(/^\s*<\?xml\s[^>]*>/, '');
  return before + tag + text.slice(root.index + root.tag.length);
}
