import type { Block } from '../../world/block.js';
import { Bit, POSITION } from '../../world/column-table.js';
import type { Columns } from '../../world/columns.js';
import type { World } from '../../world/world.js';
import { pairUp, type Points } from './pairing.js';
import { TravelParam } from './travel-layout.js';
import { Travel, type Appearance } from './travel.js';

const MORPHED = POSITION | Bit.size | Bit.color;
/** Browsers cap live WebAssembly memories, and below this the plain loop is as quick. */
const FEWEST_FOR_SIMD = 2048;

function viewOf(columns: Columns, { first, count }: Block): Appearance {
  const end = first + count;
  return {
    x: columns.x.subarray(first, end),
    y: columns.y.subarray(first, end),
    size: columns.size.subarray(first, end),
    color: columns.color.subarray(first, end),
  };
}

function coincide(a: Points, b: Points): boolean {
  return a.x.length === b.x.length && a.x.every((x, i) => x === b.x[i] && a.y[i] === b.y[i]);
}

/**
 * Takes sprites from how they looked before an edit to how it left them. It moves them by changes to
 * x and y, so the pattern's own motion and the pointer go on meanwhile.
 */
export class Morph {
  readonly #world: World;
  /** The sprites that are under way. */
  #block: Block | undefined;
  /** Kept from one morph to the next, since new memory is slow to touch. */
  #travel: Travel | undefined;
  #columns: Columns | undefined;
  #view!: Appearance;
  #duration = 0;
  #elapsed = 0;
  /** The share of each gap that is still in the positions. */
  #left = 0;
  /** Radians that the pattern has turned since the start, and the gaps with it. */
  #turned = 0;
  #tilt = 1;

  constructor(world: World) {
    this.#world = world;
  }

  get isUnderWay(): boolean {
    return this.#block !== undefined;
  }

  /** Makes an edit of the sprites that `owner` holds, and has it take so many seconds. */
  across(seconds: number, owner: { block: Block | undefined }, edit: () => void): void {
    const start = owner.block?.alive ? this.#copyOf(owner.block) : undefined;
    this.finish();
    edit();
    const { block } = owner;
    if (!start || !block?.alive) return;
    const { columns } = this.#world;
    const end = viewOf(columns, block);
    if (this.#travel?.count !== block.count) {
      this.#travel = new Travel(block.count, columns.simd && block.count >= FEWEST_FOR_SIMD);
    }
    this.#travel.plan(start, end, coincide(start, end) ? undefined : pairUp(start, end));
    this.#block = block;
    this.#columns = undefined;
    this.#duration = seconds;
    this.#elapsed = this.#left = this.#turned = 0;
    this.#show();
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

  #copyOf(block: Block): Appearance {
    const { x, y, size, color } = viewOf(this.#world.columns, block);
    return { x: x.slice(), y: y.slice(), size: size.slice(), color: color.slice() };
  }

  #show(): void {
    const block = this.#block!;
    const done = Math.min(this.#elapsed / this.#duration, 1);
    if (done === 1 || block.released) this.#block = undefined;
    if (block.released) return;
    const { columns } = this.#world;
    if (columns !== this.#columns) this.#view = viewOf(columns, block);
    this.#columns = columns;

    // It sets out and arrives with neither speed nor acceleration.
    const left = 1 - done * done * done * (10 - done * (15 - done * 6));
    const cos = (left - this.#left) * Math.cos(this.#turned);
    const sin = (left - this.#left) * Math.sin(this.#turned);
    const { params } = this.#travel!;
    params[TravelParam.XPerX] = params[TravelParam.YPerY] = cos;
    params[TravelParam.XPerY] = -sin / this.#tilt;
    params[TravelParam.YPerX] = sin * this.#tilt;
    params[TravelParam.Left] = this.#left = left;
    this.#travel!.apply(this.#view);
    columns.touch(MORPHED, block.first, block.first + block.count);
  }
}
