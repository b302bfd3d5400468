import { FEWEST_FOR_SIMD } from '../../support/wasm.js';
import type { Block } from '../../world/block.js';
import { Bit, POSITION } from '../../world/column-table.js';
import type { Columns } from '../../world/columns.js';
import type { World } from '../../world/world.js';
import type { Effect } from '../effect.js';
import type { PatternSprites } from '../pattern-sprites.js';
import { EVERY_COLUMN, PATH, staleColumns } from '../stale-columns.js';
import { Reshaping } from './reshaping.js';
import { TravelParam } from './travel-layout.js';
import { rangeOf, Travel, type Appearance } from './travel.js';

const MORPHED = POSITION | Bit.size | Bit.color;

function viewOf(columns: Columns, { first, count }: Block): Appearance {
  return rangeOf(columns, first, count);
}

function changesShape(before: Effect, after: Effect): boolean {
  return !!after.frame || before.shape !== after.shape || `${before.frames}` !== `${after.frames}`;
}

/** The share of the way that is left. It sets out and arrives with neither speed nor acceleration. */
function leftAt(done: number): number {
  return 1 - done * done * done * (10 - done * (15 - done * 6));
}

/**
 * Takes sprites from how they looked before an edit to how it left them. It moves them by changes to
 * x and y, so the pattern's own motion and the pointer go on meanwhile.
 */
export class Morph {
  readonly #world: World;
  readonly #sprites: PatternSprites;
  /** The sprites that are under way. */
  #block: Block | undefined;
  /** Kept from one morph to the next, since new memory is slow to touch. */
  #travel: Travel | undefined;
  /** Set while they are on their way to other shapes. */
  #reshaping: Reshaping | undefined;
  #columns: Columns | undefined;
  #view!: Appearance;
  #duration = 0;
  #elapsed = 0;
  /** The share of the way that was left when the gaps were measured: less than 1 after a resize. */
  #leftAtPlan = 1;
  /** The share of each gap that is still in the positions. */
  #left = 0;
  /** Radians that the pattern has turned since the start, and the gaps with it. */
  #turned = 0;
  #tilt = 1;

  constructor(world: World, sprites: PatternSprites) {
    this.#world = world;
    this.#sprites = sprites;
    sprites.morph = this;
  }

  get isUnderWay(): boolean {
    return this.#block !== undefined;
  }

  /** Gives the sprites a new effect, and has that take so many seconds. */
  begin(effect: Effect, seconds: number): void {
    this.#configure(effect);
    this.#duration = seconds;
    this.#elapsed = 0;
    this.#leftAtPlan = 1;
  }

  /** Gives the sprites a new effect, at which they arrive when they would have at the last. */
  redirect(effect: Effect): void {
    if (!this.#block) return this.#sprites.configure(effect);
    this.#configure(effect);
  }

  /** The same for sprites that are laid out again. */
  across(rewrite: () => void): void {
    if (!this.#block) return rewrite();
    this.#plan(PATH, false, rewrite);
  }

  /** Call once the world has moved. */
  step(): void {
    if (!this.#block) return;
    const { delta } = this.#world;
    const motion = this.#block.course?.motion;
    if (motion?.kind === 'turn') {
      this.#turned += motion.radiansPerSecond * delta;
      this.#tilt = motion.tilt || 1;
    }
    this.#elapsed += delta;
    this.#show();
  }

  /** Puts sprites that are under way at their ends. */
  finish(): void {
    this.#elapsed = this.#duration;
    if (this.#block) this.#show();
  }

  #configure(effect: Effect): void {
    const sprites = this.#sprites;
    const reshapes = changesShape(sprites.effect, effect);
    this.#plan(staleColumns(sprites.effect, effect), reshapes, () => sprites.configure(effect));
  }

  /** Makes an edit of some `stale` columns, and sets the sprites out from how they looked before it. */
  #plan(stale: number, reshapes: boolean, edit: () => void): void {
    const before = this.#sprites.block;
    if (!before?.alive) {
      this.#block = this.#reshaping = undefined;
      return edit();
    }
    const sprites = viewOf(this.#world.columns, before);
    const last = this.#travelFor(before.count, before.count);
    const start = last.keep(sprites);
    // An image may be freed along with the edit, so only shapes are kept for a while.
    const keepsShapes = (reshapes || this.#reshaping) && !this.#sprites.effect.frame;
    const frames = keepsShapes ? this.#framesOf(before).slice() : undefined;
    // What the edit leaves alone must be at its end.
    if (this.#block && stale !== EVERY_COLUMN) this.#arrive(sprites);
    this.#block = this.#reshaping = undefined;
    edit();
    const { block } = this.#sprites;
    if (!block?.alive) return;
    const { columns } = this.#world;
    const travel = this.#travelFor(block.count, Math.max(before.count, block.count));
    const moves = (stale & (PATH | Bit.flags)) !== 0;
    travel.plan(travel === last ? start : travel.keep(start), viewOf(columns, block), moves);
    columns.touch(MORPHED, block.first, block.first + block.count);
    this.#block = block;
    this.#columns = undefined;
    this.#leftAtPlan = leftAt(this.#elapsed / this.#duration);
    this.#left = 1;
    this.#turned = 0;
    if (frames) this.#beginReshaping(block, moves ? travel.ofSources(frames) : frames);
  }

  #beginReshaping(block: Block, starts: Uint16Array): void {
    const { columns } = this.#world;
    const frames = this.#framesOf(block);
    const { size } = viewOf(columns, block);
    this.#reshaping = new Reshaping(starts, frames, size, this.#travel!.endSize);
    frames.set(starts);
    columns.touch(Bit.frame, block.first, block.first + block.count);
  }

  #framesOf({ first, count }: Block): Uint16Array {
    return this.#world.columns.frame.subarray(first, first + count);
  }

  #reshape({ first, count }: Block): void {
    if (!this.#reshaping) return;
    const { columns } = this.#world;
    this.#reshaping.apply(columns.frame, first, this.#travel!.params);
    columns.touch(Bit.frame, first, first + count);
  }

  #travelFor(count: number, room: number): Travel {
    if (this.#travel?.count !== count || this.#travel.room < room) {
      this.#travel = new Travel(count, room, this.#world.columns.simd && room >= FEWEST_FOR_SIMD);
    }
    return this.#travel;
  }

  /** Ends the way without the kernel, whose memory holds how the sprites looked. */
  #arrive(sprites: Appearance): void {
    this.#aim(0);
    this.#travel!.applyPlain(sprites);
    this.#reshape(this.#block!);
  }

  #show(): void {
    const block = this.#block!;
    const done = Math.min(this.#elapsed / this.#duration, 1);
    if (done === 1 || block.released) this.#block = undefined;
    if (block.released) return;
    const { columns } = this.#world;
    if (columns !== this.#columns) this.#view = viewOf(columns, block);
    this.#columns = columns;
    this.#aim(Math.min(leftAt(done) / this.#leftAtPlan || 0, 1));
    this.#travel!.apply(this.#view);
    columns.touch(MORPHED, block.first, block.first + block.count);
    this.#reshape(block);
    if (done === 1) this.#reshaping = undefined;
  }

  /** Sets the parameters that leave a share of each gap. */
  #aim(left: number): void {
    const cos = (left - this.#left) * Math.cos(this.#turned);
    const sin = (left - this.#left) * Math.sin(this.#turned);
    const { params } = this.#travel!;
    params[TravelParam.XPerX] = params[TravelParam.YPerY] = cos;
    params[TravelParam.XPerY] = -sin / this.#tilt;
    params[TravelParam.YPerX] = sin * this.#tilt;
    params[TravelParam.Left] = this.#left = left;
  }
}
