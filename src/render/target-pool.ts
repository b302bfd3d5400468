import { Texture } from '../world/texture.js';

/** Frames that a render target may go unused before it is freed. */
const PATIENCE = 60;
/** Every side is a multiple of this, so that a blur can halve it again and again. */
const MIN_STEP = 32;

/** A render target that is lent out. */
export class Target extends Texture {
  holder: object | undefined;
  idleFrames = 0;
}

/** Rounds a side up, by an eighth at most, so that content of changing size reuses its targets. */
export function roundSide(side: number): number {
  const powerOfTwoBelow = 1 << (31 - Math.clz32(side));
  const step = Math.max(MIN_STEP, powerOfTwoBelow >> 3);
  return Math.ceil(side / step) * step;
}

/** Lends out a renderer's render targets, and frees those that go unused. */
export class TargetPool {
  readonly targets: Target[] = [];

  take(holder: object, width: number, height: number): Target {
    const { targets } = this;
    let target: Target | undefined;
    for (let i = 0; !target && i < targets.length; i++) {
      const other = targets[i];
      if (!other.holder && other.width === width && other.height === height) target = other;
    }
    if (!target) {
      target = new Target({ width, height });
      targets.push(target);
    }
    target.holder = holder;
    target.idleFrames = 0;
    target.pixelated = false;
    return target;
  }

  /** Takes back all that was lent to a holder, but for `kept`. */
  release(holder: object, kept?: Texture): void {
    const { targets } = this;
    for (let i = 0; i < targets.length; i++) {
      if (targets[i].holder === holder && targets[i] !== kept) targets[i].holder = undefined;
    }
  }

  /** At the end of each frame. */
  sweep(): void {
    const { targets } = this;
    for (let i = targets.length - 1; i >= 0; i--) {
      if (targets[i].idleFrames++ > PATIENCE) targets.splice(i, 1)[0].destroy();
    }
  }
}
