import type { World } from '../../world/world.js';
import { Body, Contact, MOVES, WALLED_ACROSS, WALLED_DOWN } from './layout.js';
import type { Records } from './records.js';

/** Writes the bodies of `count` contacts to their slots, inside their walls. No others have changed. */
export function writeBack(world: World, records: Records, count: number): void {
  const { bodies, bodyInts, contactInts } = records;
  const { width, height } = world;
  const { x, y, vx, vy } = world.storage;
  for (let n = 0; n < 2 * count; n++) {
    const at = contactInts[(n >> 1) * Contact.Length + Contact.First + (n & 1)] * Body.Length;
    const role = bodyInts[at + Body.Role];
    if (!(role & MOVES)) continue;
    const slot = bodyInts[at + Body.Slot];
    const radius = bodies[at + Body.Radius];
    let across = bodies[at + Body.X];
    let down = bodies[at + Body.Y];
    if ((across < radius || across > width - radius) && role & WALLED_ACROSS) {
      const inset = Math.min(radius, width / 2);
      across = across < radius ? inset : width - inset;
    }
    if ((down < radius || down > height - radius) && role & WALLED_DOWN) {
      const inset = Math.min(radius, height / 2);
      down = down < radius ? inset : height - inset;
    }
    x[slot] = across;
    y[slot] = down;
    vx[slot] = bodies[at + Body.Vx];
    vy[slot] = bodies[at + Body.Vy];
  }
}
