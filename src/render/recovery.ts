/** Milliseconds that a lost context is waited for. */
const PATIENCE = 3000;
/** Milliseconds before WebGL is tried again unprompted, and the most that this grows to. */
const FIRST_PAUSE = 5000;
const LONGEST_PAUSE = 3_600_000;
/** On a page that has too many contexts each try costs another canvas its own, so tries grow rare. */
const BACKOFF = 4;

/**
 * Times the way from a lost context to software, and back. It waits for one thing at a time, and
 * counts only while the page is visible: browsers take contexts from hidden pages as a matter of course.
 */
export class Recovery {
  #waiting: AbortController | undefined;
  #pause = FIRST_PAUSE;

  /** Calls `giveUp` unless the wait is cancelled in time. */
  awaitRestoration(canvas: HTMLCanvasElement, giveUp: () => void): void {
    this.#wait(canvas, PATIENCE, giveUp);
  }

  /** Calls `retry` when the context of `lostCanvas` comes back, or else after a pause. */
  awaitChance(
    canvas: HTMLCanvasElement,
    lostCanvas: EventTarget | undefined,
    retry: () => void,
  ): void {
    const signal = this.#wait(canvas, this.#pause, () => {
      this.#pause = Math.min(this.#pause * BACKOFF, LONGEST_PAUSE);
      retry();
    });
    lostCanvas?.addEventListener('webglcontextrestored', retry, { signal });
  }

  cancel(): void {
    this.#waiting?.abort();
  }

  #wait(canvas: HTMLCanvasElement, milliseconds: number, callback: () => void): AbortSignal {
    this.cancel();
    this.#waiting = new AbortController();
    const { signal } = this.#waiting;
    // An offscreen canvas has none.
    const page = canvas.ownerDocument as Document | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const restart = (): void => {
      clearTimeout(timer);
      if (!page?.hidden) timer = setTimeout(callback, milliseconds);
    };
    page?.addEventListener('visibilitychange', restart, { signal });
    signal.addEventListener('abort', () => clearTimeout(timer));
    restart();
    return signal;
  }
}
