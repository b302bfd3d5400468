/** An entrance may start from any scale, and is not worth a huge canvas. */
const GREATEST_SCALE = 4;

/** An element's parent, through slots and out of shadow roots. */
export function parentInLayout(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot)?.host;
}

/** The most that an element's own `transform` and `scale` stretch a line by. */
function scaleOf({ transform, scale }: CSSStyleDeclaration): number {
  // An element that is not rendered gives its transform as it was written.
  const { a, b, c, d } = new DOMMatrix(transform.startsWith('matrix') ? transform : undefined);
  const factors = (scale ?? '').split(' ', 2).map((factor) => Math.abs(parseFloat(factor)) || 1);
  return Math.max(Math.hypot(a, b), Math.hypot(c, d)) * Math.max(...factors);
}

/**
 * How many of the page's CSS pixels one of an element's covers, under `zoom` and transforms.
 * A transform that shrinks it is left out, as it may be passing.
 */
export function magnificationOf(element: Element): number {
  let zoom = 1;
  let scale = 1;
  for (let at: Element | undefined = element; at; at = parentInLayout(at)) {
    const style = getComputedStyle(at);
    zoom *= parseFloat(style.zoom) || 1;
    scale *= scaleOf(style);
  }
  // Rounded, as a rotation's matrix is not exact.
  return zoom * Math.min(Math.max(1, Math.round(scale * 1000) / 1000), GREATEST_SCALE);
}
