import type { InputFeed } from '../input/input-feed.js';
import type { InputHost } from '../input/input-host.js';
import type { InputSource } from '../input/input-source.js';
import { domInput, loadDomInput } from '../input/load-dom.js';
import type { Point } from '../math/point.js';
import type { SceneRuntime } from '../scene/runtime.js';
import type { SceneManager } from '../scene/scene-manager.js';
import type { Viewport } from './viewport.js';

function feedOf(runtime: SceneRuntime): InputFeed {
  runtime.input.feed ??= new (domInput()!.InputFeed)(runtime);
  return runtime.input.feed;
}

/** Puts a scene's feed first, and before it those of the scenes inside. */
function addFeeds(runtime: SceneRuntime, feeds: InputFeed[]): void {
  feeds.unshift(feedOf(runtime));
  for (const child of runtime.children) addFeeds(child, feeds);
}

function wantsInput({ input, children }: SceneRuntime): boolean {
  return input.inUse || !!input.intercept || children.some(wantsInput);
}

/** Returns whether it, or a scene inside it, captures gestures. */
function syncFeeds(runtime: SceneRuntime, source: InputSource, blocked: boolean): boolean {
  const { children } = runtime;
  let captures = runtime.input.capturesGestures;
  feedOf(runtime).sync(source, blocked);
  for (let i = 0; i < children.length; i++) {
    if (syncFeeds(children[i], source, blocked)) captures = true;
  }
  return captures;
}

/** Feeds the running scenes' input managers from one element, the top slot first. */
export class InputRouter implements InputHost {
  /** Whether the element takes the focus and the keys. */
  interactive = false;
  readonly #scenes: SceneManager;
  readonly #viewport: Viewport;
  readonly #report: (error: unknown) => void;
  #source: InputSource | undefined;
  #element: HTMLElement | undefined;
  #surface: HTMLElement | undefined;
  /** Whether the code that listens has been asked for, so that a frame does not ask again. */
  #asked = false;

  constructor(scenes: SceneManager, viewport: Viewport, report: (error: unknown) => void) {
    this.#report = report;
    this.#scenes = scenes;
    this.#viewport = viewport;
  }

  toScene(u: number, v: number, out: Point): void {
    const { layout, width, height } = this.#viewport;
    out.x = (u * width - layout.offsetX) / layout.scaleX;
    out.y = (v * height - layout.offsetY) / layout.scaleY;
  }

  feeds(): InputFeed[] {
    const feeds: InputFeed[] = [];
    for (const { current, modal } of this.#scenes.slots) {
      if (!current) continue;
      if (modal) feeds.length = 0;
      addFeeds(current.runtime, feeds);
    }
    return feeds;
  }

  /** Listens to an element, in whichever document it is. */
  listen(element: HTMLElement, surface: HTMLElement | undefined): void {
    if (element !== this.#element) this.destroy();
    this.#element = element;
    this.#surface = surface;
    const dom = domInput();
    if (dom) this.#source ??= new dom.InputSource(element, this, surface);
    else if (!this.#asked) this.loadIfWanted()?.catch(this.#report);
    this.#source?.followPage();
    this.sync();
  }

  /** Gives a promise if the code that listens is wanted and has yet to arrive. */
  loadIfWanted(expected = false): Promise<void> | undefined {
    if (domInput() || !this.#element || !(expected || this.#isWanted)) return undefined;
    this.#asked = true;
    return loadDomInput().then(() => this.#element && this.listen(this.#element, this.#surface));
  }

  get #isWanted(): boolean {
    const { slots } = this.#scenes;
    let wanted = this.interactive;
    for (let i = 0; i < slots.length; i++) {
      const scene = slots[i].current ?? slots[i].pending;
      wanted ||= !!scene && wantsInput(scene.runtime);
    }
    return wanted;
  }

  /** Listens as the present scenes want, and tells each what is held as it gains or loses input. */
  sync(): void {
    const source = this.#source;
    if (!source) return;
    const { slots } = this.#scenes;
    let captures = false;
    let blocked = false;
    for (let i = slots.length - 1; i >= 0; i--) {
      const runtime = slots[i].current?.runtime;
      if (!runtime) continue;
      if (syncFeeds(runtime, source, blocked) && !blocked) captures = true;
      blocked ||= slots[i].modal;
    }
    source.interactive = this.interactive;
    source.capturesGestures = captures;
  }

  destroy(): void {
    this.#source?.destroy();
    this.#source = this.#element = undefined;
  }
}
