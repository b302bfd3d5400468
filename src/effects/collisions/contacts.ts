// Turns pairs of bodies, and bodies at walls, into contacts for the solver.
import { Body, Contact, Header, MOVES, WALLED_ACROSS, WALLED_DOWN } from './layout.js';
import { CORNERS, type Records } from './records.js';

/** Turning by this again and again spreads directions evenly. */
const GOLDEN_ANGLE = 2.399963229728653;

export enum State {
  New,
  Bounced,
  /** Its bodies pushed each other in the last step too. */
  Lasting,
}

/** Completes the first `count` contacts, of which only the bodies are known. */
export function describePairs(
  { bodies, bodyInts, contacts, contactInts }: Records,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const at = n * Contact.Length;
    const a = contactInts[at + Contact.First] * Body.Length;
    const b = contactInts[at + Contact.Second] * Body.Length;
    const dx = bodies[b + Body.X] - bodies[a + Body.X];
    const dy = bodies[b + Body.Y] - bodies[a + Body.Y];
    const distance = Math.sqrt(dx * dx + dy * dy);
    const radiusA = bodies[a + Body.Radius];
    const radiusB = bodies[b + Body.Radius];
    // Each gives way by the other's mass.
    const givesA = bodyInts[a + Body.Role] & MOVES ? radiusB * radiusB : 0;
    const givesB = bodyInts[b + Body.Role] & MOVES ? radiusA * radiusA : 0;
    contacts[at + Contact.NormalX] = distance ? dx / distance : Math.cos(n * GOLDEN_ANGLE);
    contacts[at + Contact.NormalY] = distance ? dy / distance : Math.sin(n * GOLDEN_ANGLE);
    contacts[at + Contact.Touching] = radiusA + radiusB;
    contacts[at + Contact.Gap] = distance - radiusA - radiusB;
    contacts[at + Contact.FirstShare] = givesA / (givesA + givesB);
    contacts[at + Contact.SecondShare] = givesB / (givesA + givesB);
    contacts[at + Contact.Effort] = 0;
    contactInts[at + Contact.State] = State.New;
  }
}

/** Adds contacts with the world's edges to the first `count`, and returns how many there then are. */
export function addWalls(space: Records, count: number): number {
  const { header, headerFractions, bodies, bodyInts, contacts, contactInts } = space;
  const firstCorner = header[Header.BodyCount];
  const farCorner = (firstCorner + 1) * Body.Length;
  bodies.fill(0, firstCorner * Body.Length, (firstCorner + CORNERS) * Body.Length);
  bodies[farCorner + Body.X] = headerFractions[Header.Width];
  bodies[farCorner + Body.Y] = headerFractions[Header.Height];
  for (let n = 0; n < header[Header.AtWallCount]; n++) {
    const body = space.atWalls[n] * Body.Length;
    const radius = bodies[body + Body.Radius];
    for (let axis = 0; axis < 2; axis++) {
      const extent = bodies[farCorner + Body.X + axis];
      const place = bodies[body + Body.X + axis];
      const isFar = place > extent / 2;
      const distance = isFar ? extent - place : place;
      const isWalled = bodyInts[body + Body.Role] & (axis ? WALLED_DOWN : WALLED_ACROSS);
      if (!isWalled || distance >= radius * headerFractions[Header.Reach]) continue;
      const at = count++ * Contact.Length;
      contactInts[at + Contact.First] = space.atWalls[n];
      contactInts[at + Contact.Second] = isFar ? firstCorner + 1 : firstCorner;
      contacts[at + Contact.NormalX] = contacts[at + Contact.NormalY] = 0;
      contacts[at + Contact.NormalX + axis] = isFar ? 1 : -1;
      contacts[at + Contact.Touching] = Math.min(radius, extent / 2);
      contacts[at + Contact.Gap] = distance - contacts[at + Contact.Touching];
      contacts[at + Contact.FirstShare] = 1;
      contacts[at + Contact.SecondShare] = 0;
      contacts[at + Contact.Effort] = 0;
      contactInts[at + Contact.State] = State.New;
    }
  }
  return count;
}
