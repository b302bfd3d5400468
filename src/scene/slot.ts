import type { Color } from '../math/color.js';
import { clamp } from '../math/numbers.js';
import { checkRange } from '../support/checks.js';
import { resolveScaleMode, type ScaleMode } from '../math/scale-mode.js';
import type { Scene } from './scene.js';

/** A fade out and in again. */
export interface Fade {
  /** Seconds for both halves; 0.5 by default. */
  duration?: number;
  /** A colour to pass through. Without one, the scenes fade to whatever lies beneath. */
  color?: Color;
  /** Starts fading while the next scene still loads, and holds until it is ready. */
  early?: boolean;
}

/** How a scene takes, or leaves, its slot. */
export interface SwitchOptions {
  /** `main` by default. */
  slot?: string;
  transition?: 'fade' | Fade;
  /** `now` is as soon as it has loaded, though never in the middle of a frame. */
  when?: 'now' | 'next-frame';
  /** Hands the old scene's assets to the new one, in place of releasing them. */
  keepAssets?: boolean;
}

/** A switch that is under way. */
export interface Switch {
  scene: Scene | null;
  options: SwitchOptions;
  fade: Fade | undefined;
  loaded: boolean;
  done(): void;
}

const FADE_SECONDS = 0.5;

/** A place for one scene among several that run together. */
export class Slot {
  /** Slots run and are drawn from the lowest to the highest; input goes the other way. */
  order: number;
  /** A paused slot is drawn but not updated. */
  paused = false;
  /** While a modal slot has a scene, the slots beneath it get no input. */
  modal = false;
  /** @internal */
  running: Scene | null = null;
  /** @internal */
  request: Switch | undefined;
  /** @internal The last fade, and how far it has hidden the scene, from 0 to 1. */
  fade: Fade | undefined;
  /** @internal */
  veil = 0;
  /** @internal What the last scene's parts left for the next. */
  readonly parcels: (((next: Scene) => void) | undefined)[] = [];
  #scaleMode: ScaleMode | undefined;

  /** @internal */
  constructor(
    readonly name: string,
    order: number,
  ) {
    this.order = order;
  }

  /** The scene that runs here. */
  get current(): Scene | null {
    return this.running;
  }

  /** The scene that is on its way. */
  get pending(): Scene | null {
    return this.request?.scene ?? null;
  }

  /** Gives the slot a size of its own within the view, which it otherwise follows. */
  get scaleMode(): ScaleMode | undefined {
    return this.#scaleMode;
  }

  set scaleMode(scaleMode: ScaleMode | undefined) {
    // A trial, which throws if the mode is wrong.
    resolveScaleMode(scaleMode ?? {}, 1, 1);
    this.#scaleMode = scaleMode;
    this.fit();
  }

  /** @internal */
  fit(): void {
    this.running?.runtime.fit(this.#scaleMode);
    this.pending?.runtime.fit(this.#scaleMode);
  }

  /** @internal */
  advanceFade(dt: number): void {
    const { request } = this;
    const hiding = request?.fade && (request.loaded || request.fade.early);
    if (hiding) this.fade = request.fade;
    // Each half of the fade takes half its time.
    const step = (dt * 2) / (this.fade?.duration ?? FADE_SECONDS);
    this.veil = clamp(this.veil + (hiding ? step : -step) || 0, 0, 1);
  }
}

/** The fade that a switch asks for; nothing if it asks for none, or for one that takes no time. */
export function fadeOf({ transition }: SwitchOptions): Fade | undefined {
  if (transition === 'fade') return {};
  if (typeof transition === 'string')
    throw new RangeError(`Unknown transition "${transition}"; known: fade`);
  if (!transition) return undefined;
  const duration = checkRange('The duration', transition.duration ?? FADE_SECONDS, 0);
  return duration > 0 ? transition : undefined;
}
