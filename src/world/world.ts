import { DEV } from 'esm-env';
import { checkChoice, checkRange } from '../support/checks.js';
import type { Point } from '../math/point.js';
import type { Tween } from '../support/tween.js';
import { PLACES, type Points } from './points.js';
import type { BlendMode } from './blend.js';
import type { Frame } from './texture.js';
import { Area } from './spatial/area.js';
import type { Block, SlotWatcher } from './block.js';
import { Bit, SCALE } from './column-table.js';
import { ColumnWatch } from './column-watch.js';
import type { Columns } from './columns.js';
import { ACTIVE, VISIBLE } from './flags.js';
import { FrameTable } from './frame-table.js';
import { motionKernel } from './motion.js';
import { Mover, MOVING } from './mover.js';
import { DRAW_ORDERS, type DrawOrder } from './order.js';
import { Overlaps } from './spatial/overlaps.js';
import { Picker, type View } from './spatial/pick.js';
import { MAX_CAPACITY, Population } from './population.js';
import { SIZE_UNITS, type SizeUnit } from './size-unit.js';
import { SpatialIndex } from './spatial/spatial-index.js';
import { checkIndices, endOfRun, Newcomers, NO_OPTIONS, type SpriteOptions } from './spawn.js';
import { BOUNDS_MODES, type BoundsMode } from './run.js';
import {
  checkAnimation,
  type Player,
  type PlayOptions,
  type SpriteAnimation,
} from './sprite-animation.js';
import { startTransition } from './transition/transitions.js';
import type { Showing, SpriteTransitionOptions, UnderWay } from './transition/types.js';
import { prepareWrite, type ColumnValues, type Write } from './write.js';

/** Bits of the `flags` column: an active sprite is moved, a visible one is drawn. */
export const Flags = { Active: ACTIVE, Visible: VISIBLE } as const;

/**
 * Sprites as columns of numbers, drawn in their `order`. A column that you have fetched is read
 * again on every frame, so writing to it needs no further call.
 */
export class World {
  /** The area that `bounds` acts on; a scene keeps it up to date. At 0 there are no edges. */
  width = 0;
  height = 0;
  /** Pixels a second, each second. */
  gravity: Point = { x: 0, y: 0 };
  /** How its sprites mix with what lies beneath, unless their emitter says otherwise. */
  blend: BlendMode = 'normal';
  // Users subclass this, so what only the engine reaches has names that theirs are unlikely to have.
  /** @internal */
  readonly frameTable = new FrameTable();
  /** @internal The length of the step under way. */
  delta = 0;
  /** @internal The groups that collide. `Collisions` bounces those sprites off the edges too. */
  solidGroups = 0;
  /** @internal Told of changes that a stopped scene should be redrawn for. */
  onChange: (() => void) | undefined;
  /** @internal The camera that it is seen through. */
  seenThrough: View | undefined;
  /** @internal */
  readonly spatialIndex = new SpatialIndex();
  /** @internal */
  columnWatch = DEV ? new ColumnWatch(this) : undefined;
  /** @internal */
  readonly spriteMover: Mover = new Mover(this);
  /** @internal Made when a sprite is first given an animation. */
  spritePlayer: Player | undefined;
  /** @internal Made by the first transition. */
  spriteTransitions: UnderWay | undefined;
  /** @internal The scene that it belongs to. */
  shownIn: Showing | undefined;
  #drag = 0;
  #bounds: BoundsMode = 'bounce';
  #sizeUnit: SizeUnit = 'world';
  #order: DrawOrder = 'slot';
  readonly #population: Population;
  readonly #area = new Area();
  readonly #newcomers = new Newcomers();
  #overlaps: Overlaps | undefined;
  #picker: Picker | undefined;

  /** With a capacity the columns never move; without one the world grows. */
  constructor(capacity?: number) {
    this.#population = new Population(capacity, () => this.onChange?.());
  }

  /** How many sprites are alive. */
  get count(): number {
    return this.#population.count;
  }

  /** The bound for a loop over the columns; slots below it may be free. */
  get length(): number {
    return this.rawColumns.length;
  }

  /** How many slots the columns have. */
  get capacity(): number {
    return this.rawColumns.capacity;
  }

  /** @internal The columns, brought up to date. Fetch them anew in each frame. */
  get columns(): Columns {
    this.spriteMover.demand();
    return this.#population.columns;
  }

  /**
   * @internal The columns as they are. Those that motion writes may lag for lasting sprites, so it
   * serves only for particles, and for what neither reads nor changes how sprites move.
   */
  get rawColumns(): Columns {
    return this.#population.columns;
  }

  /** @internal In slot order. */
  get blocks(): readonly Block[] {
    return this.#population.blocks;
  }

  /** @internal */
  get watchers(): SlotWatcher[] {
    return this.#population.watchers;
  }

  /** Centres, in pixels. */
  get x(): Float32Array {
    return this.#expose(Bit.x).x;
  }

  get y(): Float32Array {
    return this.#expose(Bit.y).y;
  }

  /** Pixels a second. */
  get vx(): Float32Array {
    return this.#expose(Bit.vx).vx;
  }

  get vy(): Float32Array {
    return this.#expose(Bit.vy).vy;
  }

  /** Radians, clockwise. */
  get rotation(): Float32Array {
    return this.#expose(Bit.rotation).rotation;
  }

  /** Radians a second. */
  get spin(): Float32Array {
    return this.#expose(Bit.spin).spin;
  }

  /** The side of a shape, or the longer side of an image. */
  get size(): Float32Array {
    return this.#expose(Bit.size).size;
  }

  /** Multiplies the width, before the rotation; a negative one flips. It takes memory once used. */
  get scaleX(): Float32Array {
    return this.#expose(Bit.scaleX).scaleX;
  }

  /** The same for the height. */
  get scaleY(): Float32Array {
    return this.#expose(Bit.scaleY).scaleY;
  }

  /** Where the world is ordered by depth, the greater lies on top. It takes memory once used. */
  get depth(): Float32Array {
    return this.#expose(Bit.depth).depth;
  }

  /** A bit for each group that a sprite is in; 1 at first. It takes memory once used. */
  get group(): Uint8Array {
    return this.#expose(Bit.group).group;
  }

  /** RGBA, four bytes a sprite, with straight alpha. */
  get color(): Uint8Array {
    return this.#expose(Bit.color).colorBytes;
  }

  /** 0 to 4 for square, circle, triangle, star and glow, or a number from `addFrame`. */
  get frame(): Uint16Array {
    return this.#expose(Bit.frame).frame;
  }

  /** Bits of `Flags`. */
  get flags(): Uint8Array {
    return this.#expose(Bit.flags).flags;
  }

  /** Speed falls by a factor of e each 1 / drag seconds. */
  get drag(): number {
    return this.#drag;
  }

  set drag(drag: number) {
    this.#drag = checkRange('drag', drag, 0);
  }

  /** What happens to a sprite that heads out of the world. */
  get bounds(): BoundsMode {
    return this.#bounds;
  }

  set bounds(bounds: BoundsMode) {
    checkChoice('bounds', bounds, BOUNDS_MODES);
    this.#bounds = bounds;
  }

  /** What sprites are stacked by: the greater lies on top, and ties go by slot. */
  get order(): DrawOrder {
    return this.#order;
  }

  set order(order: DrawOrder) {
    if (order === this.#order) return;
    checkChoice('order', order, DRAW_ORDERS);
    this.#order = order;
    this.onChange?.();
  }

  /** With `screen`, sizes are in pixels of the screen, whatever the camera's zoom. */
  get sizeUnit(): SizeUnit {
    return this.#sizeUnit;
  }

  set sizeUnit(unit: SizeUnit) {
    if (unit === this.#sizeUnit) return;
    checkChoice('sizeUnit', unit, SIZE_UNITS);
    this.#sizeUnit = unit;
    this.onChange?.();
  }

  /** Which motion kernel serves this world now. */
  get kernel(): 'simd' | 'plain' {
    return motionKernel(this.rawColumns) ? 'simd' : 'plain';
  }

  /** Adds a contiguous run of sprites and returns the index of the first. */
  spawn(count = 1, options: SpriteOptions = NO_OPTIONS): number {
    const newcomers = this.#prepareSpawn(options);
    const first = this.#population.allocate(count, newcomers.optional);
    if (count) newcomers.fill(this.rawColumns, first, first + count);
    return first;
  }

  /** Adds `out.length` sprites, in freed slots first, and writes their indices into `out`. */
  spawnInto(out: Uint32Array, options: SpriteOptions = NO_OPTIONS): Uint32Array {
    const count = checkIndices(out);
    const newcomers = this.#prepareSpawn(options);
    this.#population.allocateInto(out, newcomers.optional);
    for (let start = 0; start < count;) {
      const end = endOfRun(out, start);
      newcomers.fill(this.rawColumns, out[start], out[end - 1] + 1);
      start = end;
    }
    return out;
  }

  /**
   * Has a sprite, by index or handle, play an animation from its start, or with null stop where it
   * is. One that plays it already goes on. Returns false, and does nothing, if the sprite is gone.
   */
  play(
    index: number,
    animation: SpriteAnimation | null,
    options: PlayOptions = NO_OPTIONS,
  ): boolean {
    const player = animation === null ? undefined : this.#cue(checkAnimation(animation), options);
    const slot = this.indexOf(index);
    if (slot < 0) return false;
    if (player) player.play(slot);
    else this.spritePlayer?.stop(slot, slot + 1);
    this.onChange?.();
    return true;
  }

  /** Copies values into a run of slots. Unlike fetching a column, it costs nothing in later frames. */
  write(first: number, count: number, values: ColumnValues): void {
    this.commitWrite(prepareWrite(this, first, count, values));
  }

  /**
   * As `write`, but over some time. It resolves with true at its end, or with false if it was
   * cancelled, or if a later write, transition or removal has taken any of its values over.
   */
  transition(
    first: number,
    count: number,
    values: ColumnValues,
    options?: SpriteTransitionOptions,
  ): Tween {
    return startTransition(this, first, count, values, options);
  }

  /** Makes room for `capacity` sprites in all. Fetch the columns again afterwards. */
  reserve(capacity: number): void {
    this.#population.reserve(capacity);
  }

  /** Whether a slot holds a sprite, or a handle's sprite is still there. */
  isAlive(index: number): boolean {
    return this.#population.isAlive(this.slotOf(index));
  }

  /** A number, never an index, that names this sprite and no later one; -1 for a free slot. */
  handle(index: number): number {
    return this.#population.handle(this.slotOf(index));
  }

  /** The slot of a handle's sprite, or -1 once it is gone. */
  indexOf(handle: number): number {
    return this.#population.indexOf(handle);
  }

  /** Removes a sprite, by handle or index. Returns false, and does nothing, if it is already gone. */
  remove(handle: number): boolean {
    return this.removeAt(this.indexOf(handle));
  }

  /** Removes the sprites in a run of slots, passing over free ones. */
  removeRange(first: number, count: number): void {
    this.#population.removeRange(first, count);
  }

  /** Removes every sprite. The capacity stays. */
  clear(): void {
    this.#population.clear();
  }

  /** The number that stands for an image in the `frame` column. */
  addFrame(frame: Frame): number {
    return this.frameTable.add(frame);
  }

  /** Moves every active sprite on by `dt` seconds. A scene does this each frame. */
  step(dt: number): void {
    this.delta = dt;
    this.columnWatch?.passFrame();
    this.rawColumns.refresh();
    if (dt) this.spriteMover.step();
    this.spritePlayer?.step();
    this.spriteTransitions?.step();
  }

  /** The topmost sprite at a point in the world, else the nearest within `tolerance`, else -1. */
  pick(x: number, y: number, tolerance = 0): number {
    this.#picker ??= new Picker(this);
    return this.#picker.pick(x, y, tolerance);
  }

  /** The sprites whose centres lie in a circle. Pass `out` to reuse an array, and `groups` last. */
  queryRadius(
    x: number,
    y: number,
    radius: number,
    out?: number[] | number,
    groups?: number,
  ): number[] {
    return this.spatialIndex.find(this.columns, this.#area.setCircle(x, y, radius), out, groups);
  }

  /** The same for a rectangle, given by its top-left corner. */
  queryRect(
    x: number,
    y: number,
    width: number,
    height: number,
    out?: number[] | number,
    groups?: number,
  ): number[] {
    const area = this.#area.setRect(x, y, width, height);
    return this.spatialIndex.find(this.columns, area, out, groups);
  }

  /** The same for an outline: points, `[x, y]` pairs, `x, y, x, y, …`, or two columns. */
  queryPolygon(points: Points, out?: number[] | number, groups?: number): number[] {
    return this.spatialIndex.findWithin(this.columns, points, out, groups);
  }

  /**
   * The pairs `a, b, a, b, …` of sprites in two sets of groups that overlap, as circles whose
   * diameter is their size. The next call overwrites them.
   */
  overlaps(groupsA: number, groupsB: number = groupsA): Uint32Array {
    this.#overlaps ??= new Overlaps(this.spatialIndex);
    return this.#overlaps.find(this.columns, groupsA, groupsB);
  }

  /** Whether the last `overlaps` reached a limit, and left pairs out. */
  get overlapsLimited(): boolean {
    return this.#overlaps?.isComplete === false;
  }

  /** @internal The slot of a handle's sprite, or -1. Anything below a handle is given back as it is. */
  slotOf(indexOrHandle: number): number {
    return indexOrHandle < MAX_CAPACITY ? indexOrHandle : this.indexOf(indexOrHandle);
  }

  /** @internal Returns a function that undoes the spawns and the settings made from now on. */
  checkpoint(): () => void {
    const { gravity, drag, bounds, blend, order, sizeUnit } = this;
    const { x, y } = gravity;
    const removeNewcomers = this.#population.checkpoint();
    return () => {
      removeNewcomers();
      Object.assign(this, { gravity, drag, bounds, blend, order, sizeUnit });
      // A script may have given it a frozen object.
      if (gravity.x !== x || gravity.y !== y) Object.assign(gravity, { x, y });
    };
  }

  /** @internal */
  [PLACES](): Columns {
    return this.columns;
  }

  /** @internal */
  removeAt(index: number): boolean {
    return this.#population.removeAt(index);
  }

  /** @internal Brings in a set of optional columns, which may replace `columns`. */
  useColumns(set: number): void {
    this.#population.useColumns(set);
  }

  /** @internal The same for columns that particles do without, which may then wait. */
  useColumnsForLasting(set: number): void {
    this.#population.useColumnsForLasting(set);
  }

  /** @internal Sets slots aside, all dead, and brings in a set of optional columns. */
  hold(count: number, optional = 0): Block {
    return this.#population.hold(count, optional);
  }

  /** @internal Brings dead slots of a block to life; the caller writes and touches their columns. */
  revive(block: Block, first: number, count: number): void {
    this.#population.revive(block, first, count);
  }

  /** @internal Removes a block's sprites and gives its slots back. */
  release(block: Block): void {
    this.#population.release(block);
  }

  /** @internal */
  commitWrite({ first, count, given, apply }: Write): void {
    this.useColumns(given);
    apply(this.columnsFor(given));
    if (given & Bit.frame) this.spritePlayer?.stop(first, first + count);
    this.spriteTransitions?.release(given, first, first + count);
    this.onChange?.();
  }

  /** @internal Only a set of columns that bears on motion needs the others up to date. */
  columnsFor(set: number): Columns {
    return set & (MOVING | Bit.size | SCALE) ? this.columns : this.rawColumns;
  }

  #prepareSpawn(options: SpriteOptions): Newcomers {
    const newcomers = this.#newcomers.read(options, this.frameTable);
    newcomers.player = this.#cue(options.animation, options);
    // A newcomer cannot join sprites that lag.
    this.spriteMover.demand();
    return newcomers;
  }

  #cue(animation: SpriteAnimation | undefined, options: PlayOptions): Player | undefined {
    if (animation === undefined) return undefined;
    checkAnimation(animation);
    this.spritePlayer ??= animation.newPlayer(this);
    return this.spritePlayer.cue(animation, options);
  }

  #expose(bit: number): Columns {
    this.useColumns(bit);
    const columns = this.columnsFor(bit);
    if (!(columns.exposed & bit)) this.onChange?.();
    columns.exposed |= bit;
    columns.unfetched &= ~bit;
    columns.used |= bit;
    return columns;
  }
}
