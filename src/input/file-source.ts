import { listen, send, type InputHost } from './input-host.js';
import type { PointerSource } from './pointer-source.js';

/**
 * Tells the scenes of files that are dragged over an element. One that wants them cancels the
 * browser's event; otherwise they stay the page's.
 */
export function listenForFiles(
  element: HTMLElement,
  host: InputHost,
  pointers: PointerSource,
  signal: AbortSignal,
): void {
  const onDrag = (event: DragEvent): void => {
    const { dataTransfer, type } = event;
    if (!dataTransfer?.types.includes('Files')) return;
    const tell = (type: string, files: File[] = []): void =>
      send(host, event, { ...pointers.locate(event), type, files });
    const target = event.composedPath()[0] as Element;
    const isTaken = event.defaultPrevented || target.matches('input[type=file]');
    if (type === 'dragleave') {
      if (!element.contains(event.relatedTarget as Node | null)) tell('fileleave');
    } else if (type === 'drop') {
      if (!isTaken) tell('filedrop', [...dataTransfer.files]);
      tell('fileleave');
    } else if (!isTaken) {
      tell('fileover');
      if (event.defaultPrevented) dataTransfer.dropEffect = 'copy';
    }
  };
  listen(element, ['dragenter', 'dragover', 'dragleave', 'drop'], onDrag, { signal });
}
