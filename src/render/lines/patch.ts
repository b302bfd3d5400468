import type { Batch } from '../batch.js';
import { FIELD_SPAN_STEPS, MAX_FIELD_SPAN, VERTEX_UV, VERTEX_WORDS } from '../vertex.js';
import type { Leg } from './leg.js';

/** A rectangle that three lines have cut has up to seven corners, of two numbers each. */
const MOST_NUMBERS = 14;

/** The side of a line on which `along * x + across * y <= limit`, in a leg's terms. */
export class HalfPlane {
  x = 0;
  y = 0;
  limit = 0;
}

/** A convex piece of a leg, as wide as it is. */
export class Patch {
  /** Where it starts and ends along the leg. Set them, then call `begin`. */
  from = 0;
  to = 0;
  /** Its shape's u is `(along - uOrigin) * uScale`. */
  uOrigin = 0;
  uScale = 0;
  #corners = new Float64Array(MOST_NUMBERS);
  #spare = new Float64Array(MOST_NUMBERS);
  #length = 0;

  begin({ reach, shownFrom, shownTo }: Leg): this {
    const start = Math.max(this.from, shownFrom);
    const end = Math.min(this.to, shownTo);
    const corners = this.#corners;
    let length = 0;
    for (let corner = 0; corner < 4 && end > start; corner++) {
      corners[length++] = corner === 1 || corner === 2 ? end : start;
      corners[length++] = corner < 2 ? -reach : reach;
    }
    this.#length = length;
    return this;
  }

  /** Keeps what lies in a half plane, or with a `side` of -1 what does not. */
  cut({ x, y, limit }: HalfPlane, side = 1): this {
    const corners = this.#corners;
    const kept = this.#spare;
    const length = this.#length;
    let end = 0;
    for (let at = 0, before = length - 2; at < length; before = at, at += 2) {
      const was = side * (corners[before] * x + corners[before + 1] * y - limit);
      const is = side * (corners[at] * x + corners[at + 1] * y - limit);
      if (was * is < 0) {
        const share = was / (was - is);
        kept[end++] = corners[before] + (corners[at] - corners[before]) * share;
        kept[end++] = corners[before + 1] + (corners[at + 1] - corners[before + 1]) * share;
      }
      if (is > 0) continue;
      kept[end++] = corners[at];
      kept[end++] = corners[at + 1];
    }
    this.#corners = kept;
    this.#spare = corners;
    this.#length = Math.min(end, MOST_NUMBERS);
    return this;
  }

  /** Adds it as a fan of quads, each a part of a shape whose outline is where u or v is ±1. */
  add(batch: Batch, leg: Leg, shape: number): void {
    const corners = this.#corners;
    const last = this.#length - 2;
    const halfSize = Math.min(leg.halfWidth * leg.acrossScale, MAX_FIELD_SPAN);
    const detail = (halfSize * FIELD_SPAN_STEPS + 0.5) | 0;
    for (let next = 2; next < last; next += 4) {
      let at = batch.reserve(shape, undefined, detail);
      const { floats } = batch;
      for (let vertex = 0; vertex < 4; vertex++, at += VERTEX_WORDS) {
        const corner = vertex && Math.min(next + 2 * (vertex - 1), last);
        const along = corners[corner];
        const across = corners[corner + 1];
        floats[at] = leg.fromX + leg.alongX * along + leg.acrossX * across;
        floats[at + 1] = leg.fromY + leg.alongY * along + leg.acrossY * across;
        floats[at + VERTEX_UV] = (along - this.uOrigin) * this.uScale;
        floats[at + VERTEX_UV + 1] = across / leg.halfWidth;
      }
    }
  }
}
