import { clamp } from '../../math/numbers.js';
import { Body, Contact, Header } from './layout.js';
import type { Step } from './step.js';
import type { Workspace } from './workspace.js';

/** `support` takes as many passes as make this many corrections, within the least and the most. */
const CORRECTIONS = 400_000;
const LEAST_PASSES = 4;
const MOST_PASSES = 48;
/** With the most passes, each correction is overdone by this share, which carries weight far sooner. */
const OVERSHOOT = 0.8;
/**
 * With the most passes, a contact yields this share of the distance that its effort would cover in a
 * step. A harder one would need more passes, and a pile of them would quiver.
 */
const SOFTNESS = 0.003;
/** How quickly contacts soften as passes get fewer. What falls gathers speed, and needs more. */
const SOFTENING = { falling: 1.5, steered: 1 };
/** A contact pushes back out by at most this multiple of what it yields, so overlaps do not explode. */
const PUSH_BACK = 3;
/** `separate` lets a contact keep this multiple of what it yields, up to a share of its length. */
const LEEWAY = 2;
const DEEPEST = 0.1;
/** It leaves bodies at this share of their distance at touching, so that the contact lasts. */
const SNUG = 0.995;
const SEPARATING_PASSES = 3;
/** With fewer contacts than this for each member, most are lone pairs, which one pass parts. */
const SPARSE = 0.5;
/** What creeps more slowly than gravity would have it in a step keeps this share of its speed. */
const CALM = 0.8;
/** Passes end once none changes a distance by this share of a radius. */
const TOLERANCE = 0.00005;

/** Sets up, and runs, the solver's passes over the contacts of one step. */
export class Relaxation {
  #softness = 0;

  /**
   * Finds the pushes that keep bodies from closing further, starting from those of the last step.
   * One effort changes both speed and place, as a steady force through the step would have.
   */
  support(space: Workspace, count: number, step: Step): void {
    const { headerFractions: header } = space;
    const { dt } = step;
    const falls = step.pull > 0;
    // Gravity moves a sprite by half the speed that it adds, and a script's steering by all of it.
    const carry = falls ? 0.5 : 1;
    const passes = clamp(Math.floor(CORRECTIONS / count), LEAST_PASSES, MOST_PASSES);
    const share = passes / MOST_PASSES;
    this.#softness = SOFTNESS / share ** (falls ? SOFTENING.falling : SOFTENING.steered);
    const haste = (1 + OVERSHOOT * share) / (1 + carry + this.#softness);
    header[Header.DistanceWeight] = 1 / dt;
    header[Header.DistanceGain] = carry * dt;
    header[Header.SpeedWeight] = header[Header.SpeedGain] = 1;
    header[Header.Haste] = haste;
    header[Header.Keep] = 1 - haste * this.#softness;
    this.#resume(space, count, step);
    relax(space, count, passes);
    if (falls) calm(space, step);
  }

  /** Moves apart bodies that still overlap. It changes no speed, so it gives them no energy. */
  separate(space: Workspace, count: number, step: Step): void {
    const { contacts, headerFractions: header } = space;
    const leeway = LEEWAY * this.#softness * step.dt;
    for (let at = 0; at < count * Contact.Length; at += Contact.Length) {
      const touching = contacts[at + Contact.Touching];
      const yielded = Math.min(leeway * contacts[at + Contact.Effort], touching * DEEPEST);
      contacts[at + Contact.Target] = touching * SNUG - yielded;
      contacts[at + Contact.Effort] = 0;
    }
    header[Header.DistanceWeight] = header[Header.DistanceGain] = 1;
    header[Header.SpeedWeight] = header[Header.SpeedGain] = 0;
    header[Header.Haste] = header[Header.Keep] = 1;
    const isSparse = count < space.header[Header.MemberCount] * SPARSE;
    relax(space, count, isSparse ? 1 : SEPARATING_PASSES);
  }

  /** Gives each contact its target, and applies the effort that it made in the last step. */
  #resume(space: Workspace, count: number, { dt, pull }: Step): void {
    const { bodies, contacts, contactInts, headerFractions: header } = space;
    const pushBack = PUSH_BACK * this.#softness;
    for (let at = 0; at < count * Contact.Length; at += Contact.Length) {
      const effort = contacts[at + Contact.Effort];
      const kept = Math.min(0, contacts[at + Contact.Gap] + (pull + pushBack * effort) * dt);
      contacts[at + Contact.Target] =
        (contacts[at + Contact.Touching] + kept) * header[Header.DistanceWeight];
      if (!effort) continue;
      // A wall does not yield, so it aims further out by as much as it would.
      if (contactInts[at + Contact.Second] >= space.header[Header.BodyCount])
        contacts[at + Contact.Target] += this.#softness * effort;
      const a = contactInts[at + Contact.First] * Body.Length;
      const b = contactInts[at + Contact.Second] * Body.Length;
      for (let axis = 0; axis < 2; axis++) {
        const kick = effort * contacts[at + Contact.NormalX + axis];
        const shift = kick * header[Header.DistanceGain];
        bodies[a + Body.X + axis] -= shift * contacts[at + Contact.FirstShare];
        bodies[a + Body.Vx + axis] -= kick * contacts[at + Contact.FirstShare];
        bodies[b + Body.X + axis] += shift * contacts[at + Contact.SecondShare];
        bodies[b + Body.Vx + axis] += kick * contacts[at + Contact.SecondShare];
      }
    }
  }
}

function relax(space: Workspace, count: number, passes: number): void {
  const { headerFractions: header } = space;
  for (let pass = 0; pass < passes; pass++) {
    space.relax(count);
    const moved = header[Header.LargestChange] * header[Header.DistanceGain];
    if (moved < header[Header.CellRadius] * TOLERANCE) break;
  }
}

/** With no friction, the last stirrings of a pile would take long to die. */
function calm({ header, bodies }: Workspace, { pull }: Step): void {
  for (let at = 0; at < header[Header.BodyCount] * Body.Length; at += Body.Length) {
    if (Math.abs(bodies[at + Body.Vx]) + Math.abs(bodies[at + Body.Vy]) >= pull) continue;
    bodies[at + Body.Vx] *= CALM;
    bodies[at + Body.Vy] *= CALM;
  }
}
