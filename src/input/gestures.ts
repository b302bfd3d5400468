import type { Point } from '../math/point.js';
import { MAIN_BUTTON, type SwipeDirection } from './events.js';
import { send, type InputHost, type Place, type Press } from './input-host.js';

/** Two fingers are never still, so a pinch and a turn begin at this factor and these radians. */
const PINCH_FROM = 1.04;
const TURN_FROM = 0.08;
/** A swipe covers so many CSS pixels in all, and so many a second in its last milliseconds. */
const SWIPE_DISTANCE = 30;
const SWIPE_SPEED = 300;
const SWIPE_END = 100;

type Spot = Place & { overlay: boolean };

interface Sample {
  place: Point;
  event: PointerEvent;
}

/** The line between two fingers, as last told of. */
interface Span {
  length: number;
  angle: number;
  pinches: boolean;
  turns: boolean;
}

function clientDistance(a: PointerEvent, b: PointerEvent): number {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}

function directionOf(x: number, y: number): SwipeDirection {
  if (Math.abs(x) > Math.abs(y)) return x > 0 ? 'right' : 'left';
  return y > 0 ? 'down' : 'up';
}

/** Makes pinches, turns and swipes of the pointers that are pressed. */
export class Gestures {
  readonly #host: InputHost;
  readonly #presses: ReadonlyMap<number, Press>;
  #span: Span | undefined;
  /** The press that may become a swipe, and its last few places. */
  #start: PointerEvent | undefined;
  #trail: Sample[] = [];

  constructor(host: InputHost, presses: ReadonlyMap<number, Press>) {
    this.#host = host;
    this.#presses = presses;
  }

  /** Hears a pointer's event, once the presses have followed it and before the scenes have. */
  follow(type: string, event: PointerEvent, place: Spot): void {
    if (type === 'pointerdown') {
      const isAlone = this.#presses.size === 1 && event.button === MAIN_BUTTON;
      this.#start = isAlone ? event : undefined;
      this.#trail = [];
    }
    if (this.#start?.pointerId === event.pointerId) {
      // One sample from before the end stays, for a device that reports seldom.
      const trail = this.#trail;
      while (trail.length > 1 && event.timeStamp - trail[1].event.timeStamp > SWIPE_END) {
        trail.shift();
      }
      if (type === 'pointerup') this.#swipe(this.#start, event, place);
      if (type === 'pointerup' || type === 'pointercancel') this.#start = undefined;
      trail.push({ place, event });
    }
    if (type !== 'pointermove' && type !== 'pointerleave') this.#span = undefined;
    if (this.#presses.size > 1) this.#spread(event, place);
  }

  #swipe(start: PointerEvent, event: PointerEvent, place: Spot): void {
    const [from] = this.#trail;
    const seconds = Math.max(1, event.timeStamp - from.event.timeStamp) / 1000;
    const isQuick = clientDistance(from.event, event) >= SWIPE_SPEED * seconds;
    if (!isQuick || clientDistance(start, event) < SWIPE_DISTANCE) return;
    const vx = (place.x - from.place.x) / seconds;
    const vy = (place.y - from.place.y) / seconds;
    const direction = directionOf(vx, vy);
    const id = event.pointerId;
    send(this.#host, event, { ...place, type: 'swipe', id, direction, vx, vy });
  }

  #spread(event: PointerEvent, { overlay }: Spot): void {
    const [{ id, place: a }, { place: b }] = this.#presses.values();
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    const angle = Math.atan2(b.y - a.y, b.x - a.x);
    if (!length) return;
    const span = (this.#span ??= { length, angle, pinches: false, turns: false });
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, overlay, id };
    const scale = length / span.length;
    const rotation = Math.atan2(Math.sin(angle - span.angle), Math.cos(angle - span.angle));
    span.pinches ||= Math.max(scale, 1 / scale) > PINCH_FROM;
    span.turns ||= Math.abs(rotation) > TURN_FROM;
    if (span.pinches && scale !== 1) {
      span.length = length;
      send(this.#host, event, { ...middle, type: 'pinch', scale });
    }
    if (span.turns && rotation) {
      span.angle = angle;
      send(this.#host, event, { ...middle, type: 'rotate', rotation });
    }
  }
}
