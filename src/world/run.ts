import type { Point } from '../math/point.js';

export const BOUNDS_MODES = ['bounce', 'wrap', 'remove', 'none'] as const;
/** What happens to a sprite that heads out of the world. */
export type BoundsMode = (typeof BOUNDS_MODES)[number];

/** The rules that a run of sprites moves by. */
export interface Motion {
  gravity: Point;
  drag: number;
  bounds: BoundsMode;
}

/** They circle the centre, on ellipses whose height is `tilt` times their width. */
export interface Turn {
  readonly kind: 'turn';
  readonly radiansPerSecond: number;
  readonly tilt: number;
}

/** A sine travels through them in slot order, and moves them up and down. */
export interface Wave {
  readonly kind: 'wave';
  readonly cyclesPerSecond: number;
  readonly cyclesPerSprite: number;
  readonly amplitude: number;
}

/** They follow their velocities, and what passes an edge starts again from the centre. */
export interface Recall {
  readonly kind: 'recall';
}

/** A pattern's own motion, on top of its sprites' velocities. To change it, give the block another. */
export interface Course {
  readonly motion: Turn | Wave | Recall;
  readonly centerX: number;
  readonly centerY: number;
  /** Seconds that the pattern has run, read when the block takes the course up. */
  readonly clock: { readonly now: number };
}

/** The size of a world; at 0 it has no edges. */
export interface Extent {
  readonly width: number;
  readonly height: number;
}

/**
 * Sprites that move by one law: a block, or all that belong to none. It keeps a copy of that law,
 * so that sprites which lag can still be brought up to date by it once the world's has changed.
 */
export class Run implements Motion, Extent {
  readonly gravity: Point = { x: 0, y: 0 };
  drag = 0;
  bounds: BoundsMode = 'none';
  width = 0;
  height = 0;
  course: Course | undefined;
  /** The present, by the course's clock. */
  now = 0;

  /** The stretch of time to work out next: its start by the course's clock, and its length. */
  start = 0;
  seconds = 0;

  /** Whether the vertex shader moves it, while its columns stay behind. */
  deferred = false;
  /** Whether the step under way moves its columns. It holds though `deferred` ends meanwhile. */
  stepsNow = false;
  /** While it is deferred: which of velocity and spin take part, as a set of columns. */
  kinetic = 0;

  /** `first` is the slot from which a wave counts. */
  constructor(readonly first = 0) {}

  get falls(): boolean {
    return this.gravity.x !== 0 || this.gravity.y !== 0;
  }

  get hasEdges(): boolean {
    return this.bounds !== 'none' && this.width > 0 && this.height > 0;
  }

  /** Whether the edges are walls to it. A pattern that moves by itself may reach past them. */
  get bounces(): boolean {
    return this.bounds === 'bounce' && this.hasEdges && !this.course;
  }

  follows({ gravity, drag, bounds }: Motion, extent: Extent, course: Course | undefined): boolean {
    return (
      gravity.x === this.gravity.x &&
      gravity.y === this.gravity.y &&
      drag === this.drag &&
      bounds === this.bounds &&
      extent.width === this.width &&
      extent.height === this.height &&
      course === this.course
    );
  }

  adopt({ gravity, drag, bounds }: Motion, extent: Extent, course: Course | undefined): void {
    this.gravity.x = gravity.x;
    this.gravity.y = gravity.y;
    this.drag = drag;
    this.bounds = bounds;
    this.width = extent.width;
    this.height = extent.height;
    if (course && course !== this.course) this.now = course.clock.now;
    this.course = course;
  }
}
