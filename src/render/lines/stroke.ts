import { CIRCLE, SQUARE } from '../../world/shapes.js';
import { ALPHA, EDGE, MIN_HALF_SIZE, type Batch } from '../batch.js';
import { MAX_FIELD_SPAN } from '../vertex.js';
import { Leg } from './leg.js';
import type { Nib } from './nib.js';
import { HalfPlane, Patch } from './patch.js';

/** The longest miter, in widths. */
export const MITER_LIMIT = 4;
/** Pixels. A miter that passes a round join by less serves for it. */
const ROUND_ENOUGH = 0.1;
/** Directions that add up to less than this are opposite. */
const REVERSAL = 1e-9;

/** One end of the leg in hand. */
class End {
  /** The leg that goes on from there, if there is one. */
  neighbor: Leg | undefined;
  /** The leg's own side of the line that halves the angle between the two. */
  readonly own = new HalfPlane();
  /** What does not lie past the neighbour's other end. */
  readonly beside = new HalfPlane();
  /** Whether the neighbour is too short to cover all that the leg leaves to it. */
  fallsShort = false;
  /** The shape of its cap; none where the leg runs on to a miter. */
  cap: number | undefined;
  /** Where the leg's body ends. */
  along = 0;

  /** `outward` is -1 at the start, and 1 at the end. */
  constructor(readonly outward: number) {}
}

/** Draws joined legs. Two that meet share the plane between them by their bisector, so no pixel of a join is drawn twice. */
export class Stroke {
  roundCaps = false;
  miters = false;
  readonly #nib: Nib;
  readonly #patch = new Patch();
  readonly #start = new End(-1);
  readonly #end = new End(1);
  readonly #legs = [new Leg(), new Leg(), new Leg()];

  constructor(nib: Nib) {
    this.#nib = nib;
  }

  /** `pixels` has the x and y of `count` points, of which no two in turn are the same. */
  addPath(batch: Batch, pixels: Float64Array, count: number, closed: boolean): void {
    const legs = this.#legs;
    const legCount = closed ? count : Math.max(1, count - 1);
    // The loop measures one leg ahead of the one that it draws.
    for (let n = -1; n <= legCount; n++) {
      const next = legs[(n + legs.length) % legs.length];
      const from = 2 * ((n + count) % count);
      const to = 2 * ((n + 1) % count);
      next.fromX = pixels[from];
      next.fromY = pixels[from + 1];
      next.toX = pixels[to];
      next.toY = pixels[to + 1];
      next.measure(this.#nib);
      if (n < 1) continue;
      this.#start.neighbor = closed || n > 1 ? legs[(n + 1) % legs.length] : undefined;
      this.#end.neighbor = closed || n < legCount ? next : undefined;
      this.#addLeg(batch, legs[(n - 1) % legs.length]);
    }
  }

  addLone(batch: Batch, leg: Leg): void {
    this.#start.neighbor = this.#end.neighbor = undefined;
    this.#addLeg(batch, leg);
  }

  #addLeg(batch: Batch, leg: Leg): void {
    const furthest = leg.reach * MITER_LIMIT;
    if (!(
      leg.shownTo > Math.max(leg.shownFrom, -furthest) && leg.shownFrom < leg.length + furthest
    ))
      return;
    const patch = this.#patch;
    const start = this.#start;
    const end = this.#end;
    batch.rgba[ALPHA] = (this.#nib.alpha * this.#nib.radius) / leg.halfWidth + 0.5;
    this.#plan(leg, start);
    this.#plan(leg, end);
    patch.from = start.along;
    patch.to = end.along;
    patch.uScale = 0;
    patch.begin(leg);
    if (start.neighbor) patch.cut(start.own);
    if (end.neighbor) patch.cut(end.own);
    patch.add(batch, leg, SQUARE);

    patch.from = 0;
    patch.to = leg.length;
    if (start.fallsShort)
      patch.begin(leg).cut(start.own, -1).cut(start.beside, -1).add(batch, leg, SQUARE);
    if (end.fallsShort) {
      patch.begin(leg).cut(end.own, -1).cut(end.beside, -1);
      if (start.neighbor) patch.cut(start.own);
      patch.add(batch, leg, SQUARE);
    }
    this.#addCap(batch, leg, start);
    this.#addCap(batch, leg, end);
  }

  #plan(leg: Leg, end: End): void {
    const { neighbor, outward, own, beside } = end;
    const tip = outward > 0 ? leg.length : 0;
    end.along = tip;
    end.cap = CIRCLE;
    end.fallsShort = false;
    if (!neighbor) {
      if (this.roundCaps) return;
      end.cap = SQUARE;
      end.along -= outward * Math.min(EDGE / leg.alongScale, leg.length / 2);
      return;
    }
    // The neighbour's direction, along and across this leg.
    const cos = neighbor.headingX * leg.headingX + neighbor.headingY * leg.headingY;
    const sin = neighbor.headingY * leg.headingX - neighbor.headingX * leg.headingY;
    const reverses = 1 + cos + Math.abs(sin) < REVERSAL;
    own.x = reverses ? 0 : outward * (1 + cos);
    own.y = reverses ? 1 : outward * sin;
    own.limit = own.x * tip;
    beside.x = outward * cos;
    beside.y = outward * sin;
    beside.limit = beside.x * tip + neighbor.length;
    const halfCos = Math.sqrt(Math.max(0, 1 + cos) / 2);
    const overhang = reverses ? Infinity : (leg.reach * Math.abs(sin)) / (1 + cos);
    end.fallsShort = !(Math.max(overhang, leg.reach * Math.abs(sin)) <= neighbor.length);
    const excess =
      (1 / halfCos - 1) * leg.halfWidth * Math.max(leg.acrossScale, neighbor.acrossScale);
    if (this.miters ? halfCos * MITER_LIMIT < 1 : excess > ROUND_ENOUGH) return;
    end.cap = undefined;
    end.along += outward * overhang;
  }

  #addCap(batch: Batch, leg: Leg, { cap, along, outward, neighbor, own }: End): void {
    if (cap === undefined) return;
    const patch = this.#patch;
    const tip = outward > 0 ? leg.length : 0;
    const edge = EDGE / leg.alongScale;
    // A butt end is the side of a square, which must fade over one pixel as the line's sides do.
    const radius =
      cap === CIRCLE
        ? Math.max(this.#nib.radius, MIN_HALF_SIZE / leg.alongScale)
        : Math.min(leg.halfWidth * leg.acrossScale, MAX_FIELD_SPAN) / leg.alongScale;
    patch.uOrigin = cap === CIRCLE ? tip : tip - outward * radius;
    patch.uScale = 1 / radius;
    const far = patch.uOrigin + outward * (radius + edge);
    patch.from = Math.min(along, far);
    patch.to = Math.max(along, far);
    patch.begin(leg);
    if (neighbor) patch.cut(own);
    patch.add(batch, leg, cap);
  }
}
