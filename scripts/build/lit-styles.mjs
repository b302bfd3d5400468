// Takes the place of Lit's css-tag.js in the script bundles. The elements need constructed style
// sheets anyway, so Lit's fallbacks for browsers without them are dead weight.

/** The sheet is made on first use, since there are none in Node. Templates have no holes. */
export function css([text]) {
  let sheet;
  return {
    get styleSheet() {
      if (!sheet) (sheet = new globalThis.CSSStyleSheet()).replaceSync(text);
      return sheet;
    },
  };
}

export const getCompatibleStyle = (style) => style;

export function adoptStyles(root, styles) {
  root.adoptedStyleSheets = styles.map((style) => style.styleSheet ?? style);
}
