// A constructed style sheet serves one document, and an element that moves to another loses it.
import { css, type CSSResultOrNative } from 'lit';

/** Any `display` of ours would beat the browser's rules for hiding, so they are said again. */
export const hidingStyles = css`
  :host([hidden]:not([hidden='until-found' i])) {
    display: none;
  }
  :host([popover]:not(:popover-open)) {
    display: none;
  }
`;

/** An empty sheet for a document; nothing if it has no window, as a template's content has none. */
export function createSheet(page: Document): CSSStyleSheet | undefined {
  return page.defaultView ? new page.defaultView.CSSStyleSheet() : undefined;
}

const sheets = new WeakMap<Document, Map<CSSResultOrNative, CSSStyleSheet>>();

/** A style as a sheet that the elements of one document share. The document must have a window. */
export function sheetIn(page: Document, style: CSSResultOrNative): CSSStyleSheet {
  if (page === document && style instanceof CSSStyleSheet) return style;
  if (!sheets.has(page)) sheets.set(page, new Map());
  const made = sheets.get(page)!;
  if (!made.has(style)) {
    const sheet = createSheet(page)!;
    sheet.replaceSync(textOf(style));
    made.set(style, sheet);
  }
  return made.get(style)!;
}

function textOf(style: CSSResultOrNative): string {
  if ('cssText' in style) return style.cssText;
  return [...style.cssRules].map((rule) => rule.cssText).join('');
}
