import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import type { Block } from '../world/block.js';
import { Bit, DRAWN, OFFSETS, POSITION, VELOCITY } from '../world/column-table.js';
import { joinCourse } from '../world/course.js';
import { ACTIVE, VISIBLE } from '../world/flags.js';
import type { Course, Motion } from '../world/run.js';
import type { Effect } from './effect.js';
import { OwnMotion } from './own-motion.js';
import { Refit, stretchWithWorld } from './refit.js';
import { randomSeed, SpriteSampler } from './sprite-sampler.js';
import { EVERY_COLUMN, isCrowd, PATH, staleColumns } from './stale-columns.js';
import { writeSprites } from './write-sprites.js';

const DEFAULT_COUNT = 2000;
const COASTING: Motion = { gravity: { x: 0, y: 0 }, drag: 0, bounds: 'none' };
const PATH_COLUMNS = ['x', 'y', 'vx', 'vy'] as const;

/** What must hear when the sprites are rewritten unasked: at a reset or a resize. */
interface MorphUnderWay {
  finish(): void;
  across(rewrite: () => void): void;
}

/** The lasting sprites of an emitter. It is all that a page with only patterns has to download. */
export class PatternSprites implements ScenePart {
  block: Block | undefined;
  /** Seconds that the pattern has run. */
  readonly clock = { now: 0 };
  morph: MorphUnderWay | undefined;
  #course: Course | undefined;
  #ownMotion: OwnMotion | undefined;
  #effect: Effect = { count: 0 };
  #scene: Scene | undefined;
  /** What the sprites were last written from; missing while there are none. */
  #sampler: SpriteSampler | undefined;
  /** Whether any of them was given a velocity. */
  #launched = false;
  readonly #refit = new Refit();
  readonly #ownSeed = randomSeed();

  get effect(): Effect {
    return this.#effect;
  }

  /** Writes again only what the changed options decide. If there is no room, it stays as it was. */
  configure(effect: Effect): void {
    const before = this.#effect;
    this.#adopt(effect);
    if (effect.pattern !== before.pattern || effect.seed !== before.seed) this.clock.now = 0;
    try {
      const stale = staleColumns(before, effect);
      if (stale === Bit.flags) this.#recount();
      else this.#write(stale);
    } catch (error) {
      this.#adopt(before);
      this.#write(EVERY_COLUMN);
      throw error;
    }
  }

  attach(scene: Scene): void {
    this.#scene = scene;
    this.reset();
  }

  reset(): void {
    this.morph?.finish();
    this.clock.now = 0;
    this.#write(EVERY_COLUMN);
  }

  resize(): void {
    const { block } = this;
    const sampler = this.#sampler;
    // Sprites that waited for a size are written; those that were removed stay gone.
    if (!block?.alive || !sampler)
      return this.#write(block?.released || sampler ? 0 : EVERY_COLUMN);
    const { world } = this.#scene!;
    const { region } = sampler;
    if (world.width === region.worldWidth && world.height === region.worldHeight) return;
    // Its emitter sees to a crowd.
    if (isCrowd(this.#effect)) return;
    if (this.morph) this.morph.across(() => this.#fitToWorld(sampler));
    else this.#fitToWorld(sampler);
  }

  update(): void {
    const block = this.block!;
    block.course = this.#sampler && !this.#isFree() ? this.#course : undefined;
    // Sprites that start again at the edges must first be let past them.
    block.motion =
      block.course?.motion.kind === 'recall'
        ? COASTING
        : this.#ownMotion?.follow(this.#scene!.world);
  }

  lateUpdate(dt: number): void {
    this.clock.now += dt;
  }

  /** The world moves its sprites, and speaks for them. */
  isIdle(): boolean {
    return true;
  }

  detach(): void {
    if (this.block) this.#scene?.world.release(this.block);
    this.block = this.#scene = this.#sampler = undefined;
  }

  #adopt(effect: Effect): void {
    this.#effect = effect;
    this.#ownMotion = OwnMotion.of(effect);
  }

  /** Brings sprites that were written from `sampler` to the world's present size. */
  #fitToWorld(sampler: SpriteSampler): void {
    const look = this.#newSampler().lookChangedFrom(sampler);
    const { gravity } = this.#rules();
    if (this.clock.now && this.#isFree() && (this.#launched || gravity.x || gravity.y)) {
      stretchWithWorld(this.#scene!.world, this.block!, sampler.region);
      this.#write(look);
    } else this.#write(look | POSITION);
  }

  /** Its own gravity, drag and bounds, over those of the world. */
  #rules(): Motion {
    const { world } = this.#scene!;
    return this.#ownMotion?.follow(world) ?? world;
  }

  /** Whether the sprites follow their velocities and the world's rules, and not the pattern. */
  #isFree(): boolean {
    const { gravity, bounds, drag } = this.#rules();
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

  #newSampler(): SpriteSampler {
    const { count = DEFAULT_COUNT, seed = this.#ownSeed } = this.#effect;
    return new SpriteSampler(this.#effect, this.#scene!.world, count, seed);
  }

  /** Scales the sprites to the present region, if the pattern allows it. */
  #scaleFrom(before: SpriteSampler): boolean {
    const { layout, region } = this.#sampler!;
    if (!layout.scalesWithRadius || this.#isFree()) return false;
    if (!this.#refit.scale(this.#scene!.world, this.block!, before.region, region)) return false;
    this.#course &&= { ...this.#course, centerX: region.centerX, centerY: region.centerY };
    this.update();
    return true;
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
    const { count = DEFAULT_COUNT, blend = 'normal' } = this.#effect;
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
    const before = this.#sampler;
    this.#sampler = this.#newSampler();
    const isFree = this.#isFree();
    // A speed turns the rays of an explosion into a spray, which has another look.
    if (before?.layout.motion.kind !== this.#sampler.layout.motion.kind)
      stale |= PATH | Bit.size | Bit.color;
    if ((stale & PATH) === POSITION && before && this.#scaleFrom(before)) stale &= ~POSITION;
    if (stale & POSITION || (stale & VELOCITY && !isFree)) stale |= PATH;
    if (!stale) return;

    // Colours have no part in motion, so positions may go on lagging.
    const columns = stale === Bit.color ? world.rawColumns : world.columns;
    const { first } = block;
    const nonZero = writeSprites(columns, block, this.#sampler, stale, isFree ? 0 : this.clock.now);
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
    this.#refit.drift = 0;
    this.#joinCourse();
  }
}
