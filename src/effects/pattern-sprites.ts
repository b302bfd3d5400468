import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import type { Block } from '../world/block.js';
import { Bit, DRAWN, OFFSETS, POSITION, VELOCITY } from '../world/column-table.js';
import { joinCourse } from '../world/course.js';
import { ACTIVE, VISIBLE } from '../world/flags.js';
import type { Course, Motion } from '../world/run.js';
import { anyNonZero, DRAFT_CAPACITY, Drafts } from './drafts.js';
import type { Effect } from './effect.js';
import { randomSeed, SpriteSampler } from './sprite-sampler.js';
import { EVERY_COLUMN, PATH, staleColumns } from './stale-columns.js';

const DEFAULT_COUNT = 2000;
const COASTING: Motion = { gravity: { x: 0, y: 0 }, drag: 0, bounds: 'none' };
const PATH_COLUMNS = ['x', 'y', 'vx', 'vy'] as const;
/** The columns that take a draft's values as they are. */
const COPIED_COLUMNS = ['vx', 'vy', 'rotation', 'spin', 'size', 'color', 'frame'] as const;

/** The lasting sprites of an emitter. It is all that a page with only patterns has to download. */
export class PatternSprites implements ScenePart {
  block: Block | undefined;
  /** Seconds that the pattern has run. */
  readonly clock = { now: 0 };
  #course: Course | undefined;
  #effect: Effect = { count: 0 };
  #scene: Scene | undefined;
  /** What the sprites were last written from; missing while there are none. */
  #sampler: SpriteSampler | undefined;
  /** Whether any of them was given a velocity. */
  #launched = false;
  readonly #drafts = new Drafts();
  readonly #ownSeed = randomSeed();

  /** Writes again only what the changed options decide. If there is no room, it stays as it was. */
  configure(effect: Effect): void {
    const before = this.#effect;
    this.#effect = effect;
    if (effect.pattern !== before.pattern || effect.seed !== before.seed) this.clock.now = 0;
    try {
      const stale = staleColumns(before, effect);
      if (stale === Bit.flags) this.#recount();
      else this.#write(stale);
    } catch (error) {
      this.#effect = before;
      this.#write(EVERY_COLUMN);
      throw error;
    }
  }

  attach(scene: Scene): void {
    this.#scene = scene;
    this.reset();
  }

  reset(): void {
    this.clock.now = 0;
    this.#write(EVERY_COLUMN);
  }

  resize(): void {
    const { block } = this;
    const sampler = this.#sampler;
    // Sprites that waited for a size are written; those that were removed stay gone.
    if (!block?.alive || !sampler)
      return this.#write(block?.released || sampler ? 0 : EVERY_COLUMN);
    const { width, height, columns, gravity } = this.#scene!.world;
    const { worldWidth, worldHeight } = sampler.region;
    if (width === worldWidth && height === worldHeight) return;
    let stale = (this.#effect.size ? 0 : Bit.size) | (sampler.thins ? Bit.color : 0);
    if (this.clock.now && this.#isFree() && (this.#launched || gravity.x || gravity.y)) {
      // Sprites that have gone their own way keep their places, in proportion.
      const end = block.first + block.count;
      for (let i = block.first; i < end; i++) {
        columns.x[i] *= width / worldWidth;
        columns.y[i] *= height / worldHeight;
      }
      columns.touch(POSITION, block.first, end);
    } else stale |= PATH;
    this.#write(stale);
  }

  update(): void {
    const block = this.block!;
    block.course = this.#sampler && !this.#isFree() ? this.#course : undefined;
    // Sprites that start again at the edges must first be let past them.
    block.motion = block.course?.motion.kind === 'recall' ? COASTING : undefined;
  }

  lateUpdate(dt: number): void {
    this.clock.now += dt;
  }

  detach(): void {
    if (this.block) this.#scene?.world.release(this.block);
    this.block = this.#scene = this.#sampler = undefined;
  }

  /** Whether the sprites follow their velocities and the world's rules, and not the pattern. */
  #isFree(): boolean {
    const { gravity, bounds, drag } = this.#scene!.world;
    const { kind } = this.#sampler!.layout.motion;
    if (kind === 'drift' || this.#effect.speed !== undefined || gravity.x || gravity.y) return true;
    return kind === 'recall' && (drag > 0 || bounds === 'remove' || bounds === 'none');
  }

  /** Has freshly placed sprites take up the pattern's own motion, from where its clock stands. */
  #joinCourse(): void {
    const { region, layout } = this.#sampler!;
    const { motion } = layout;
    const { centerX, centerY } = region;
    const moves = motion.kind !== 'still' && motion.kind !== 'drift';
    this.#course = moves ? { motion, centerX, centerY, clock: this.clock } : undefined;
    // A wave is laid out flat, so even a free one needs its motion once.
    if (this.#course && (!this.#isFree() || motion.kind === 'wave')) {
      joinCourse(this.#scene!.world, this.block!, this.#course);
    }
    this.update();
  }

  /** Writes a new number of sprites. Those that have gone their own way carry on from there. */
  #recount(): void {
    const { block } = this;
    if (!block?.alive || !this.#launched || !this.#isFree()) return this.#write(Bit.flags);
    const { world } = this.#scene!;
    const end = block.first + Math.min(this.#effect.count ?? DEFAULT_COUNT, block.count);
    const paths = PATH_COLUMNS.map((name) => world.columns[name].slice(block.first, end));
    this.#write(Bit.flags);
    PATH_COLUMNS.forEach((name, i) => world.columns[name].set(paths[i], this.block!.first));
  }

  /** Writes a set of columns. With `flags` among them it takes new slots, and writes them all. */
  #write(stale: number): void {
    if (!this.#scene) return;
    const { world, runtime } = this.#scene;
    const { count = DEFAULT_COUNT, seed = this.#ownSeed, blend = 'normal' } = this.#effect;
    if (!this.block || stale & Bit.flags || (stale && this.block.released)) {
      if (this.block) world.release(this.block);
      this.#sampler = undefined;
      this.block = world.hold(count);
      stale = EVERY_COLUMN;
    }
    const { block } = this;
    block.blend = blend;
    runtime.invalidate();
    if (!runtime.sized || !count || block.released) return;
    this.#sampler = new SpriteSampler(this.#effect, world, count, seed);
    const isFree = this.#isFree();
    if (stale & VELOCITY && !isFree) stale |= PATH;
    if (!stale) return;

    const { columns } = world;
    const { first } = block;
    const nonZero = this.#sampleInto(first, count, stale, isFree ? 0 : this.clock.now);
    if (stale & VELOCITY) this.#launched = (nonZero & VELOCITY) !== 0;
    if (stale & Bit.flags) {
      columns.flags.fill(ACTIVE | VISIBLE, first, first + count);
      world.revive(block, first, count);
    }
    columns.touch((stale & DRAWN) | nonZero, first, first + count);
    if (!(stale & POSITION)) return;
    if (columns.has(OFFSETS)) {
      columns.offsetX.fill(0, first, first + count);
      columns.offsetY.fill(0, first, first + count);
    }
    this.#joinCourse();
  }

  /**
   * Fills the `stale` columns, with each sprite as it is after `flown` seconds at its velocity.
   * Returns which of velocity and spin are not all zero, since the world skips unused columns.
   */
  #sampleInto(first: number, total: number, stale: number, flown: number): number {
    const { columns } = this.#scene!.world;
    const { centerX, centerY } = this.#sampler!.region;
    const drafts = this.#drafts;
    let nonZero = 0;
    for (let done = 0; done < total; done += DRAFT_CAPACITY) {
      const count = Math.min(DRAFT_CAPACITY, total - done);
      const slot = first + done;
      drafts.count = count;
      for (let i = 0; i < count; i++) drafts.id[i] = drafts.place[i] = done + i;
      this.#sampler!.sample(drafts);
      if (stale & POSITION) {
        const { x, y } = columns;
        for (let i = 0; i < count; i++) {
          x[slot + i] = centerX + drafts.x[i] + drafts.vx[i] * flown;
          y[slot + i] = centerY + drafts.y[i] + drafts.vy[i] * flown;
        }
      }
      for (const name of COPIED_COLUMNS) {
        if (stale & Bit[name]) columns[name].set(drafts[name].subarray(0, count), slot);
      }
      if (anyNonZero(drafts.vx, count) || anyNonZero(drafts.vy, count)) nonZero |= VELOCITY;
      if (anyNonZero(drafts.spin, count)) nonZero |= Bit.spin;
    }
    return nonZero;
  }
}
