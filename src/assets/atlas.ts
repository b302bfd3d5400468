import type { Frame } from '../render/texture.js';
import type { FrameAnimation } from './frame-animation.js';

const MAX_NAMES_SHOWN = 40;

function pick<T>(kind: string, known: ReadonlyMap<string, T>, name: string): T {
  const found = known.get(`${name}`);
  if (found) return found;
  const names = [...known.keys()].slice(0, MAX_NAMES_SHOWN).join(', ') || 'none';
  const more = known.size > MAX_NAMES_SHOWN ? ` and ${known.size - MAX_NAMES_SHOWN} more` : '';
  throw new RangeError(`Unknown ${kind} "${name}"; known: ${names}${more}`);
}

/** Named frames and animations that share a few textures. */
export class Atlas {
  /** @internal */
  constructor(
    readonly frames: ReadonlyMap<string, Frame>,
    readonly animations: ReadonlyMap<string, FrameAnimation>,
  ) {}

  /** A frame by name. An unknown name throws an error that lists the known ones. */
  frame(name: string): Frame {
    return pick('frame', this.frames, name);
  }

  /** An animation by name. An unknown name throws an error that lists the known ones. */
  animation(name: string): FrameAnimation {
    return pick('animation', this.animations, name);
  }
}
