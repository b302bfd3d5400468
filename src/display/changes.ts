// What changed in a node, as bits.
/** Its x, y or rotation. Its descendants have then moved too. */
export const MOVED = 1;
/** Anything but where it is. Its descendants may then look different too. */
export const RESTYLED = 2;
/** Its scale, skew or pivot, which to its descendants is only a move. */
export const RESHAPED = 4;

// A pose is where a sprite lies in its parent, and how large it is there.
export const POSE_X = 0;
export const POSE_Y = 1;
export const POSE_ROTATION = 2;
export const POSE_SIZE = 3;
export const POSE_LENGTH = 4;
/** The size in the pose of a node that a pose cannot describe. */
export const NO_POSE = -1;

/** The slot of a node that the draw list does not hold. */
export const NO_SLOT = -1;

/** What has happened to a tree since its draw list last looked. Nodes write it; the list reads it. */
export class Changes {
  /** By slot: the bits of what changed. */
  marks = new Uint8Array(0);
  /** By slot: a copy of the node's pose, so that the list can move a sprite without its node. */
  poses = new Float64Array(0);
  pending = false;
  /** Whether nodes have come, gone or changed places. */
  restructured = false;
  readonly #scene: { invalidate(): void };

  constructor(scene: { invalidate(): void }) {
    this.#scene = scene;
  }

  mark(slot: number, change: number): void {
    if (slot !== NO_SLOT) this.marks[slot] |= change;
    this.pending = true;
    this.#scene.invalidate();
  }

  restructure(): void {
    this.restructured = true;
    this.pending = true;
    this.#scene.invalidate();
  }

  /** Starts afresh with this many slots, all of which have to be read from their nodes. */
  resize(capacity: number): void {
    this.marks = new Uint8Array(capacity).fill(RESTYLED);
    this.poses = new Float64Array(capacity * POSE_LENGTH);
  }
}
