import type { Frame } from '../world/texture.js';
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
  /** By name, in the order of the file. */
  readonly frames: Map<string, Frame>;
  /** By name. */
  readonly animations: Map<string, FrameAnimation>;

  /** @internal */
  constructor(frames: Map<string, Frame>, animations: Map<string, FrameAnimation>) {
    this.frames = frames;
    this.animations = animations;
  }

  /** A frame by name. An unknown name throws an error that lists the known ones. */
  frame(name: string): Frame {
    return pick('frame', this.frames, name);
  }

  /** An animation by name. An unknown name throws an error that lists the known ones. */
  animation(name: string): FrameAnimation {
    return pick('animation', this.animations, name);
  }
}
