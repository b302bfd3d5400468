import { State } from './contacts.js';
import { Body, Contact } from './layout.js';
import type { Step } from './step.js';
import type { Workspace } from './workspace.js';

/** What closes no faster than this many steps of gravity would have it is at rest, and does not bounce. */
const RESTING_STEPS = 2;

/**
 * Bounces the new contacts that are closing, one pair at a time, which keeps momentum, and at a
 * restitution of 1 energy too. A second sweep, `backward`, lets a blow pass along a row either way.
 */
export function bounce(space: Workspace, count: number, step: Step, backward: boolean): void {
  const { bodies, contacts, contactInts } = space;
  const { dt, restitution, gravityX, gravityY } = step;
  const slowest = step.canRest ? RESTING_STEPS * step.pull : 0;
  for (let n = 0; n < count; n++) {
    const at = (backward ? count - 1 - n : n) * Contact.Length;
    const state: State = contactInts[at + Contact.State];
    if (state === State.Lasting) continue;
    const a = contactInts[at + Contact.First] * Body.Length;
    const b = contactInts[at + Contact.Second] * Body.Length;
    const normalX = contacts[at + Contact.NormalX];
    const normalY = contacts[at + Contact.NormalY];
    const gap = contacts[at + Contact.Gap];
    const closing =
      (bodies[a + Body.Vx] - bodies[b + Body.Vx]) * normalX +
      (bodies[a + Body.Vy] - bodies[b + Body.Vy]) * normalY;
    if (closing <= slowest || closing * dt <= gap) continue;
    const shareA = contacts[at + Contact.FirstShare];
    const shareB = contacts[at + Contact.SecondShare];
    let arrival = closing;
    if (shareA * shareB === 0 && gap < 0 && state === State.New) {
      // Lifting a body out of what stands firm gives it height, for which its speed must pay.
      const gravity = (gravityX * normalX + gravityY * normalY) * (shareA - shareB);
      const depth = Math.min(-gap, closing * dt);
      arrival = Math.sqrt(Math.max(0, closing * closing - 2 * gravity * depth));
    }
    const kick = closing + restitution * arrival;
    bodies[a + Body.Vx] -= kick * normalX * shareA;
    bodies[a + Body.Vy] -= kick * normalY * shareA;
    bodies[b + Body.Vx] += kick * normalX * shareB;
    bodies[b + Body.Vy] += kick * normalY * shareB;
    contactInts[at + Contact.State] = State.Bounced;
  }
}
