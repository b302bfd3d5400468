import { checkRange } from '../../support/checks.js';
import type { SlotWatcher } from '../block.js';
import { Bit } from '../column-table.js';
import type { AnimatedWorld, Player, PlayOptions, SpriteAnimation } from '../sprite-animation.js';
import { pageAt } from './flip-plain.js';
import { Flipper } from './flipper.js';
import { CYCLE, Outcome, Page } from './pages.js';

/** A slot holds its page in 16 bits. */
const MOST_PAGES = 0xffff;
const FIRST_PAGE_ROOM = 256;
/** The golden section of a cycle: neighbouring sprites are far out of step. */
const STAGGER = 663_608_943;
/** Phases. It keeps a sum such as 0.1 + 0.2 from falling just short of a boundary. */
const NUDGE = 4;

/** An animation as this world plays it: in a loop, or once. */
interface Clip {
  readonly animation: SpriteAnimation;
  readonly loop: boolean;
  readonly firstPage: number;
  readonly cyclesPerSecond: number;
}

/** Plays animations by writing the `frame` column, so that every backend and `pick` follow. */
export class SpritePlayer implements Player, SlotWatcher {
  count = 0;
  readonly #world: AnimatedWorld;
  readonly #clips: Clip[] = [];
  readonly #looping = new WeakMap<SpriteAnimation, Clip>();
  readonly #playingOnce = new WeakMap<SpriteAnimation, Clip>();
  /** So that a script which makes the same animation for each sprite does not fill the table. */
  readonly #byContent = new Map<string, Clip>();
  #flipper: Flipper;
  #pageCount = 1;
  #now = 0;
  /** No slot outside these plays. */
  #from = 0;
  #to = 0;
  #cued!: Clip;
  #nextPhase = 0;
  #stagger = 0;
  #restarts = false;

  constructor(world: AnimatedWorld) {
    this.#world = world;
    this.#flipper = new Flipper(world.rawColumns, FIRST_PAGE_ROOM);
    world.watchers.push(this);
  }

  cue(animation: SpriteAnimation, { loop = true, phase }: PlayOptions): this {
    if (phase !== undefined) checkRange('phase', phase, 0, 1);
    const known = loop ? this.#looping : this.#playingOnce;
    this.#cued = known.get(animation) ?? this.#clipOf(animation, !!loop);
    known.set(animation, this.#cued);
    this.#restarts = phase !== undefined;
    this.#nextPhase = Math.min(Math.round((phase ?? 0) * CYCLE) + NUDGE, CYCLE - 1);
    this.#stagger = loop && phase === undefined ? STAGGER : 0;
    return this;
  }

  start(from: number, to: number): void {
    const { table, pages, offsets, columns } = this.#flipper;
    const { firstPage } = this.#cued;
    const clock = table[firstPage * Page.Fields + Page.Clock];
    this.#from = this.count ? Math.min(this.#from, from) : from;
    this.#to = this.count ? Math.max(this.#to, to) : to;
    for (let i = from; i < to; i++) {
      if (!pages[i]) this.count++;
      pages[i] = pageAt(table, firstPage, this.#nextPhase);
      offsets[i] = this.#nextPhase - clock;
      columns.frame[i] = table[pages[i] * Page.Fields + Page.Frame];
      this.#nextPhase = (this.#nextPhase + this.#stagger) & (CYCLE - 1);
    }
    columns.touch(Bit.frame, from, to);
  }

  play(slot: number): void {
    if (this.#restarts || this.#firstPageOf(slot) !== this.#cued.firstPage) {
      this.start(slot, slot + 1);
    }
  }

  stop(from: number, to: number): void {
    const { pages } = this.#flipper;
    for (let i = from; i < to; i++) {
      if (pages[i]) this.count--;
      pages[i] = 0;
    }
  }

  describe(slot: number): ReturnType<Player['describe']> {
    const page = this.#firstPageOf(slot);
    const clip = this.#clips.find(({ firstPage }) => firstPage === page);
    if (!clip) return undefined;
    const { table, offsets } = this.#flipper;
    const phase = (table[page * Page.Fields + Page.Clock] + offsets[slot]) & (CYCLE - 1);
    return { animation: clip.animation, loop: clip.loop, phase: phase / CYCLE };
  }

  step(): void {
    const { delta } = this.#world;
    if (!this.count || !(delta > 0)) return;
    const { table, columns } = this.#flipper;
    this.#now += delta;
    for (let i = 0; i < this.#clips.length; i++) {
      const { firstPage, cyclesPerSecond, loop } = this.#clips[i];
      const first = firstPage * Page.Fields;
      const clock = ((this.#now * cyclesPerSecond) % 1) * CYCLE;
      const passed = (Math.floor(clock) - table[first + Page.Clock]) & (CYCLE - 1);
      table[first + Page.Clock] = clock;
      if (loop) continue;
      // The clock alone cannot tell a whole cycle from none.
      const isWhole = delta * cyclesPerSecond * CYCLE > passed + CYCLE / 2;
      table[first + Page.EndsBelow] = isWhole ? CYCLE : passed;
    }
    const to = Math.min(this.#to, columns.length);
    this.#flipper.flip(this.#from, to);
    this.count -= table[Outcome.Stopped];
    // Not `touch`: these sprites go from image to image, so no backend need look at their kinds.
    if (table[Outcome.Changed]) columns.changes.mark(Bit.frame, this.#from, to);
  }

  removed(index: number): void {
    this.stop(index, index + 1);
  }

  resized(): void {
    this.#flipper = new Flipper(this.#world.rawColumns, this.#flipper.pageRoom, this.#flipper);
  }

  /** Of the clip that a slot plays; 0 for none. */
  #firstPageOf(slot: number): number {
    const { table, pages, columns } = this.#flipper;
    const page = pages[slot] * Page.Fields;
    return page && columns.frame[slot] === table[page + Page.Frame] ? table[page + Page.First] : 0;
  }

  #clipOf(animation: SpriteAnimation, loop: boolean): Clip {
    const frames = animation.frames.map((frame) => this.#world.frameTable.add(frame));
    const content = JSON.stringify([frames, animation.durations, loop]);
    const clip = this.#byContent.get(content) ?? this.#addClip(animation, frames, loop);
    this.#byContent.set(content, clip);
    return clip;
  }

  #addClip(animation: SpriteAnimation, frames: number[], loop: boolean): Clip {
    const firstPage = this.#pageCount;
    const needed = firstPage + frames.length;
    if (needed > MOST_PAGES + 1) {
      throw new RangeError(`A world's animations have at most ${MOST_PAGES} frames in all`);
    }
    if (needed > this.#flipper.pageRoom) {
      this.#flipper = new Flipper(this.#world.rawColumns, needed * 2, this.#flipper);
    }
    const { table } = this.#flipper;
    const duration = animation.durations.reduce((sum, seconds) => sum + seconds);
    let seconds = 0;
    frames.forEach((frame, i) => {
      const page = (firstPage + i) * Page.Fields;
      table[page + Page.Frame] = frame;
      table[page + Page.First] = firstPage;
      table[page + Page.Start] = i && table[page - Page.Fields + Page.End];
      seconds += animation.durations[i];
      table[page + Page.End] = i === frames.length - 1 ? CYCLE : (seconds / duration) * CYCLE;
    });
    const cyclesPerSecond = duration && 1 / duration;
    const first = firstPage * Page.Fields;
    table[first + Page.LastFrame] = frames.at(-1)!;
    table[first + Page.Clock] = ((this.#now * cyclesPerSecond) % 1) * CYCLE;
    this.#pageCount = needed;
    const clip = { animation, loop, firstPage, cyclesPerSecond };
    this.#clips.push(clip);
    return clip;
  }
}
