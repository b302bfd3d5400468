import type { Point } from '../math/point.js';

/** A point of the viewport, such as a pointer event. */
export type ClientPoint = Pick<MouseEvent, 'clientX' | 'clientY'>;

const PROBE_EVENT = 'vectorium-locate';

/** The product of the CSS `zoom` of an element and of all that it is laid out in. */
function zoomOf(element: Element | undefined): number {
  if (!element) return 1;
  if (element.currentCSSZoom) return element.currentCSSZoom;
  const parent =
    element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot)?.host;
  return (Number(getComputedStyle(element).zoom) || 1) * zoomOf(parent);
}

/** An element's bounding box, in the pixels of an event's `clientX` and `clientY`. */
function boxOf(element: Element): DOMRect {
  const box = element.getBoundingClientRect();
  if (element.currentCSSZoom) return box;
  // Browsers without that property divide its place in the document by the zoom.
  const zoom = zoomOf(element);
  const { scrollX, scrollY } = element.ownerDocument.defaultView ?? window;
  const x = (box.x + scrollX) * zoom - scrollX;
  const y = (box.y + scrollY) * zoom - scrollY;
  return new DOMRect(x, y, box.width * zoom, box.height * zoom);
}

/** Has the browser undo every transform, which it does for the offset of an event at its target. */
function offsetIn(element: Element, clientX: number, clientY: number): Point {
  const zoom = zoomOf(element);
  const offset = { x: 0, y: 0 };
  const view = element.ownerDocument.defaultView ?? window;
  const probe = new view.PointerEvent(PROBE_EVENT, { clientX, clientY, view });
  const read = (): void => {
    offset.x = probe.offsetX / zoom;
    offset.y = probe.offsetY / zoom;
  };
  element.addEventListener(PROBE_EVENT, read, { once: true });
  element.dispatchEvent(probe);
  return offset;
}

/** A quick test, which every event over an element passes. */
export function isNear(element: Element, { clientX, clientY }: MouseEvent): boolean {
  const { left, top, right, bottom } = boxOf(element);
  return left < right && clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
}

/** Where an event lies in an element's border box, in its own CSS pixels. */
function placeIn(element: HTMLElement, { clientX, clientY }: ClientPoint): Point {
  const { offsetWidth, offsetHeight, clientLeft, clientTop } = element;
  const box = boxOf(element);
  const place = offsetIn(element, clientX, clientY);
  if (clientLeft || clientTop) {
    // WebKit counts an offset from outside the border, and others from inside. The centre tells.
    const centre = offsetIn(element, box.x + box.width / 2, box.y + box.height / 2);
    const missing = (offsetWidth + offsetHeight) / 2 - centre.x - centre.y;
    if (missing > (clientLeft + clientTop) / 2) {
      place.x += clientLeft;
      place.y += clientTop;
    }
  }
  // Some browsers round the offset. The box is finer, but right only for an upright element.
  const x = ((clientX - box.x) / box.width) * offsetWidth;
  const y = ((clientY - box.y) / box.height) * offsetHeight;
  return Math.abs(x - place.x) < 1 && Math.abs(y - place.y) < 1 ? { x, y } : place;
}

/** Where an event lies across an element's content box, 0 to 1 each way, however it is shown. */
export function locate(element: HTMLElement, event: ClientPoint): Point {
  const style = getComputedStyle(element);
  const inset = (side: 'Left' | 'Right' | 'Top' | 'Bottom'): number =>
    parseFloat(style[`border${side}Width`]) + parseFloat(style[`padding${side}`]) || 0;
  const { x, y } = placeIn(element, event);
  return {
    x: (x - inset('Left')) / (element.offsetWidth - inset('Left') - inset('Right') || 1),
    y: (y - inset('Top')) / (element.offsetHeight - inset('Top') - inset('Bottom') || 1),
  };
}
