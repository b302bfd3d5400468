// No z-index reaches over a modal dialog, or out of a transformed ancestor. The top layer does.

const LIFTED_STYLE = `position:fixed;z-index:2147483647;margin:0;border:0;padding:0;
  background:none;pointer-events:none`;

/** Pixels by which a phone's toolbars may make a fixed box differ from the document's height. */
const TOOLBARS = 150;

/** Puts a widget's stage over everything that is on the page at present. */
export function lift(stage: HTMLElement): void {
  stage.style.cssText += LIFTED_STYLE;
  if (!stage.showPopover || !stage.isConnected) return;
  stage.popover = 'manual';
  // What is shown last lies on top.
  if (stage.matches(':popover-open')) stage.hidePopover();
  stage.showPopover();
}

function lower(stage: HTMLElement): void {
  if (!stage.popover) return;
  stage.removeAttribute('popover');
  stage.style.cssText = '';
}

/** Whether a fixed element would lie beneath the top layer, or is not fixed to the viewport. */
function needsLifting(element: HTMLElement): boolean {
  if (!element.showPopover) return false;
  const inTopLayer = element.ownerDocument.querySelector(':modal, :popover-open');
  return inTopLayer !== null || isTrapped(element);
}

/** An ancestor with a transform, a filter or containment takes the viewport's place. */
function isTrapped(element: HTMLElement): boolean {
  const { x, y, width, height } = element.getBoundingClientRect();
  const { clientWidth, clientHeight } = element.ownerDocument.scrollingElement ?? element;
  return (
    Math.hypot(x, y) > 1 || width < clientWidth - 1 || Math.abs(height - clientHeight) > TOOLBARS
  );
}

/**
 * Keeps a fixed widget over the page. It is lifted only while it must be, since in the top layer
 * the `z-index` and `opacity` that the page gives it do not count.
 */
export function keepOverPage(element: HTMLElement, stage: HTMLElement, signal: AbortSignal): void {
  const place = (): void => (needsLifting(element) ? lift(stage) : lower(stage));
  // Older browsers send no `toggle` for a dialog, but it takes the focus as it opens.
  for (const type of ['toggle', 'focusin']) {
    element.ownerDocument.addEventListener(type, place, { signal, capture: true });
  }
  signal.addEventListener('abort', () => lower(stage));
  place();
}
