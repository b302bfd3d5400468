import { QUALITY } from '../quality/levels.js';
import type { Scene } from '../scene/scene.js';
import { Bit, DRAWN, VELOCITY } from '../world/column-table.js';
import { CHUNK } from '../world/kernel-scratch.js';
import { ACTIVE, VISIBLE } from '../world/flags.js';
import { MAX_CAPACITY } from '../world/population.js';
import { Ageing, DT } from './ageing.js';
import { type ParticleBlock } from './life-kernel.js';
import type { Particle } from './particle.js';

const LIFE = Bit.life | Bit.lifetime | Bit.birthColor;
const USUAL_BUDGET = QUALITY.high.particleBudget;

/** The slots of an emitter's particles, and their births and deaths. */
export class Pool {
  block: ParticleBlock;
  ageing = new Ageing({});
  /** What was stated as the most alive at once. */
  max: number | undefined;
  /** Numbers the particles, so that each is the same at any frame rate. */
  serial = 0;
  /** For the next birth: where its centre is, and how long ago it was due. */
  x = 0;
  y = 0;
  age = 0;
  readonly #scene: Scene;
  #cursor = 0;
  #bornFrom = MAX_CAPACITY;
  #bornTo = 0;

  /** Takes room for the most that may live. With no `max`, a small world need only hold `needed`. */
  constructor(scene: Scene, max: number | undefined, needed: number) {
    const { world } = scene;
    const ample = max ?? QUALITY.ultra.particleBudget;
    this.#scene = scene;
    this.max = max;
    try {
      this.block = world.hold(ample, LIFE);
    } catch (error) {
      const left = world.capacity - world.length;
      if (max !== undefined || left < 1) throw error;
      this.block = world.hold(Math.min(left, Math.max(Math.ceil(needed), left >> 1, 1)), LIFE);
    }
    this.block.mortal = true;
  }

  /** How many may be alive at the present quality. */
  get limit(): number {
    const budget = QUALITY[this.#scene.runtime.quality].particleBudget;
    const { max } = this;
    return Math.min(
      this.block.count,
      max === undefined ? budget : Math.ceil((max * Math.min(budget, USUAL_BUDGET)) / USUAL_BUDGET),
    );
  }

  /** Removes particles, roughly the oldest first, until no more than `limit` are left. */
  trim(limit: number): void {
    const { block } = this;
    for (let i = 0; block.alive > limit && i < block.count; i++) {
      this.#scene.world.removeAt(block.first + ((this.#cursor + i) % block.count));
    }
  }

  /** Brings the particle last borne to life, moved on by `age`. The caller has made sure of room. */
  add(particle: Particle): void {
    const { block, age } = this;
    const { world } = this.#scene;
    const { columns } = world;
    const { first } = block;
    const { flags } = columns;
    if (!(age < particle.lifetime)) return;
    let slot: number;
    do {
      slot = first + this.#cursor;
      if (++this.#cursor === block.count) this.#cursor = 0;
    } while (flags[slot] || world.isAlive(slot));

    // The same closed form as the world's own motion.
    const { gravity, drag } = block.motion ?? world;
    const drags = drag * age > 1e-7;
    const carry = drags ? -Math.expm1(-drag * age) / drag : age;
    const fall = drags ? (age - carry) / drag : (age * age) / 2;
    columns.x[slot] = this.x + particle.x + particle.vx * carry + gravity.x * fall;
    columns.y[slot] = this.y + particle.y + particle.vy * carry + gravity.y * fall;
    columns.vx[slot] = particle.vx * (1 - carry * drag) + gravity.x * carry;
    columns.vy[slot] = particle.vy * (1 - carry * drag) + gravity.y * carry;
    columns.rotation[slot] = particle.rotation + particle.spin * age;
    columns.spin[slot] = particle.spin;
    columns.size[slot] = particle.size;
    columns.frame[slot] = particle.look;
    columns.life[slot] = columns.lifetime[slot] = particle.lifetime;
    particle.paint(columns.color, slot);
    columns.birthColor[slot] = columns.color[slot];
    flags[slot] = ACTIVE | VISIBLE;
    world.revive(block, slot, 1);
    const { ageing } = this;
    ageing.params[DT] = age;
    if (ageing.gentle && age * 100 < particle.lifetime) columns.life[slot] -= age;
    else ageing.age(columns, slot - ((slot - first) & (CHUNK - 1)), slot, slot + 1);
    if (particle.spin) columns.used |= Bit.spin;
    if (slot < this.#bornFrom) this.#bornFrom = slot;
    if (slot >= this.#bornTo) this.#bornTo = slot + 1;
  }

  /** Tells the columns of the births since the last call, all at once. */
  commit(): void {
    if (this.#bornTo)
      this.#scene.world.columns.touch(DRAWN | VELOCITY, this.#bornFrom, this.#bornTo);
    this.#bornFrom = MAX_CAPACITY;
    this.#bornTo = 0;
  }
}
