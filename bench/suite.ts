// What a file in suites/ exports as its default. The harness finds those files by itself.

/** Every case draws on a canvas of this size, at a pixel ratio of 1, over black. */
export const WIDTH = 1280;
export const HEIGHT = 720;
/** The seconds that one frame stands for. */
export const STEP = 1 / 60;

/** One engine, set up and still empty. */
export interface Subject {
  /** What it draws on; left out if it draws nothing. */
  readonly canvas?: HTMLCanvasElement | OffscreenCanvas;
  /** Makes the sprites. It is timed, and the memory that it keeps is counted. */
  spawn(): unknown;
  /** Simulates and draws one frame of `STEP` seconds, at once. */
  frame(): void;
}

export interface Case {
  /** A short word, unique in its suite, for the command line and for targets. */
  name: string;
  label: string;
  counts: number[];
  /** Where its work differs from that of the others. */
  note?: string;
  /** Above this count only the main thread is timed, as a whole frame would take too long. */
  drawsUpTo?: number;
  /** Also measures heap growth over this many frames. */
  soak?: number;
  /** Runs in a fresh page. Import a peer library here, dynamically, so that only its cases load it. */
  create(count: number, stage: HTMLElement): Subject | Promise<Subject>;
}

/** A figure is left out where it does not apply, or the browser cannot measure it. */
export interface Figures {
  /** Milliseconds of a frame on the main thread, with GL draw calls made no-ops; a median. */
  main?: number;
  /** Milliseconds of a whole frame, until a pixel of it can be read back; a median. */
  frame?: number;
  /** Milliseconds that `spawn` took. */
  spawn?: number;
  /** Bytes a sprite that a frame sends to GL. */
  uploaded?: number;
  /** Bytes a sprite of heap, array buffers and WebAssembly memory. */
  memory?: number;
  /** Bytes that the heap kept over the `soak` frames, in the median of several rounds. */
  heapGrowth?: number;
  /** Pixels whose brightest channel is at least half on. */
  lit?: number;
  /** The sum of all pixels, in white pixels. */
  light?: number;
}

/** Bounds on a figure of case `of`, divided by that of case `over` if there is one. */
export interface Target {
  label: string;
  figure: keyof Figures;
  count: number;
  of: string;
  over?: string;
  /** The count for `over`, if it is another. */
  overCount?: number;
  atLeast?: number;
  atMost?: number;
  /** Shown beside the bound; missing it is no failure. */
  aim?: number;
}

export interface Suite {
  title: string;
  about: string;
  cases: Case[];
  targets: Target[];
}

/** The check that two cases put about the same picture on screen. */
export function samePicture(of: string, over: string, count: number, slack = 0.15): Target[] {
  return (['lit', 'light'] as const).map((figure) => ({
    label: `${figure === 'lit' ? 'Pixels lit' : 'Light'}, ${of} to ${over}`,
    figure,
    count,
    of,
    over,
    atLeast: 1 - slack,
    atMost: 1 + slack,
  }));
}
