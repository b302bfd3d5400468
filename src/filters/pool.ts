import type { Filterable } from '../render/filtered.js';
import { Texture } from '../world/texture.js';
import type { Layer } from './layer.js';
import type { Stage } from './stage.js';

/** Frames that a render target may go unused before it is freed. */
const PATIENCE = 60;

/** A render target that is lent out. */
export class Target extends Texture {
  holder: Layer | undefined;
  idleFrames = 0;
}

/** Rounds a side up, by an eighth at most, so that content of changing size reuses its targets. */
export function roundSide(side: number): number {
  const step = Math.max(32, (2 ** 28) >>> Math.clz32(side));
  return Math.ceil(side / step) * step;
}

/** All that filters keep for one renderer. */
export class Pool {
  readonly targets: Target[] = [];
  /** For each owner, a stage for each of its filters. */
  readonly stages = new WeakMap<Filterable, Stage[]>();
  /** The software backend's pixels as words, kept so that a frame makes no views. */
  readonly views = new WeakMap<Uint8ClampedArray, Int32Array>();
  /** The layer being drawn into. */
  current: Layer | undefined;
  /** Whether the lack of WebGL has been reported. */
  warned = false;

  take(holder: Layer, width: number, height: number): Target {
    const { targets } = this;
    let target: Target | undefined;
    for (let i = 0; !target && i < targets.length; i++) {
      const other = targets[i];
      if (!other.holder && other.width === width && other.height === height) target = other;
    }
    if (!target) targets.push((target = new Target({ width, height })));
    target.holder = holder;
    target.idleFrames = 0;
    target.pixelated = false;
    return target;
  }

  /** Takes back all that a layer holds, but for `kept`. */
  release(holder: Layer, kept?: Texture): void {
    const { targets } = this;
    for (let i = 0; i < targets.length; i++) {
      if (targets[i].holder === holder && targets[i] !== kept) targets[i].holder = undefined;
    }
  }

  /** At the end of each frame. */
  sweep(): void {
    const { targets } = this;
    for (let i = targets.length; i--;) {
      if (targets[i].idleFrames++ > PATIENCE) targets.splice(i, 1)[0].destroy();
    }
  }
}
