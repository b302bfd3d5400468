import { TAU } from '../math/numbers.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import type { Block } from '../world/block.js';
import { Bit, DRAWN, VELOCITY } from '../world/column-table.js';
import { ACTIVE, VISIBLE } from '../world/flags.js';
import type { Motion } from '../world/motion.js';
import { animate, DISPLACED, RECALL, TURN, WAVE } from './pattern-motion.js';
import { Recipe, type Settings } from './recipe.js';

const DEFAULT_COUNT = 2000;
/** Radians a second for a turning pattern, and cycles a second for a wave. */
const PACE = 0.14;

const COASTING: Motion = { gravity: { x: 0, y: 0 }, drag: 0, bounds: 'none' };

const PATH = ['x', 'y', 'vx', 'vy'] as const;
const PLACE = Bit.x | Bit.y | VELOCITY;
const LOOK = Bit.size | Bit.color | Bit.frame;
const ALL = DRAWN | VELOCITY | Bit.spin;
/** The columns that each setting decides. */
const DECIDES: Partial<Record<keyof Settings, number>> = {
  pattern: ALL,
  preset: ALL,
  seed: ALL,
  count: Bit.flags,
  x: PLACE,
  y: PLACE,
  radius: PLACE | LOOK,
  speed: VELOCITY,
  direction: VELOCITY,
  spread: VELOCITY,
  size: Bit.size | Bit.color,
  color: Bit.color,
  alpha: Bit.color,
  shape: LOOK,
  rotation: Bit.rotation,
  spin: Bit.spin,
};

/** The lasting sprites of an emitter. It is all that a page with only patterns has to download. */
export class Formation implements ScenePart {
  block: Block | undefined;
  /** Seconds that it has run. */
  clock = 0;
  #settings: Settings = { count: 0 };
  #scene: Scene | undefined;
  #recipe: Recipe | undefined;
  #width = 0;
  #height = 0;
  readonly #seed = Math.random() * 2 ** 30;

  /** Writes again only what the changed settings decide. If there is no room, it stays as it was. */
  configure(settings: Settings): void {
    const before = this.#settings;
    let stale = settings.frame === before.frame ? 0 : LOOK;
    for (const [name, columns] of Object.entries(DECIDES) as [keyof Settings, number][]) {
      if (JSON.stringify(settings[name]) !== JSON.stringify(before[name])) stale |= columns;
    }
    this.#settings = settings;
    if (settings.pattern !== before.pattern || settings.seed !== before.seed) this.clock = 0;
    try {
      this.#write(stale);
    } catch (error) {
      this.#settings = before;
      this.#write(ALL);
      throw error;
    }
  }

  attach(scene: Scene): void {
    this.#scene = scene;
    this.reset();
  }

  reset(): void {
    this.clock = 0;
    this.#write(ALL);
  }

  resize(): void {
    const { block } = this;
    const { width, height, columns, gravity } = this.#scene!.world;
    if (!block?.alive) return this.#write(block?.released || this.#recipe ? 0 : ALL);
    if (width === this.#width && height === this.#height) return;
    const { first, count } = block;
    // Sprites that have gone their own way keep their places, in proportion.
    const scattered =
      this.clock && this.#isFree() && (this.#recipe!.speed || gravity.x || gravity.y);
    for (let i = first; scattered && i < first + count; i++) {
      columns.x[i] *= width / this.#width;
      columns.y[i] *= height / this.#height;
    }
    columns.touch(Bit.x | Bit.y, first, first + count);
    this.#write(
      (scattered ? 0 : PLACE) |
        (this.#settings.size ? 0 : Bit.size) |
        (this.#recipe!.thins ? Bit.color : 0),
    );
  }

  update(): void {
    // An explosion that starts again at the edges must first be let past them.
    const recalls = this.#settings.pattern === 'explosion' && !this.#isFree();
    this.block!.motion = recalls ? COASTING : undefined;
  }

  lateUpdate(dt: number): void {
    const before = this.clock;
    this.clock += dt;
    if (dt && this.block!.alive && !this.#isFree()) this.#move(before);
  }

  detach(): void {
    if (this.block) this.#scene?.world.release(this.block);
    this.block = this.#scene = this.#recipe = undefined;
  }

  /** Whether the sprites follow their velocities and the world's rules, and not the pattern. */
  #isFree(): boolean {
    const { gravity, bounds, drag } = this.#scene!.world;
    const { pattern = 'random', speed } = this.#settings;
    if (pattern === 'random' || gravity.x || gravity.y) return true;
    return (
      speed !== undefined ||
      (pattern === 'explosion' && (drag > 0 || bounds === 'remove' || bounds === 'none'))
    );
  }

  /** Brings the pattern up to `clock`, from `since` or else from how it was cast. */
  #move(since?: number): void {
    const { pattern, centerX, centerY, radius, phaseStep, world, settings } = this.#recipe!;
    const { columns, width, height } = world;
    const { params, x, y } = columns;
    const block = this.block!;
    if (pattern === 'grid') return;
    params[0] = centerX;
    params[1] = centerY;
    const turned = (this.clock - (since ?? 0)) * PACE;
    if (pattern === 'wave') {
      // The difference of two sines is a third, whose phase lies between theirs.
      const phase = this.clock * PACE + (since === undefined ? 0 : 0.25 - turned / 2);
      params[2] = (0.5 - (phase % 1)) * 0xffffff00;
      params[3] =
        (settings.radius === undefined ? Math.min(height * 0.2, width * 0.14) : radius * 0.3) *
        (since === undefined ? 1 : 2 * Math.sin(turned * Math.PI));
      animate(columns, x, y, block, WAVE, phaseStep);
    } else if (pattern === 'explosion') {
      params[2] = -1 / (centerX > 0 ? centerX : width);
      params[3] = 1 / (centerX < width ? width - centerX : width);
      params[4] = -1 / (centerY > 0 ? centerY : height);
      params[5] = 1 / (centerY < height ? height - centerY : height);
      animate(columns, x, y, block, RECALL, 0);
    } else {
      const angle = turned % TAU;
      // Shears grow without bound near a half turn.
      const parts = Math.ceil(angle / 2);
      const tilt = settings.tilt ?? 1;
      params[2] = -Math.tan(angle / parts / 2) / tilt;
      params[3] = Math.sin(angle / parts) * tilt;
      for (let i = 0; i < parts; i++) animate(columns, x, y, block, TURN, 0);
      params[0] = params[1] = 0;
      for (let i = 0; columns.used & DISPLACED && i < parts; i++)
        animate(columns, columns.offsetX, columns.offsetY, block, TURN, 0);
    }
    columns.touch(
      pattern === 'wave' ? Bit.y : Bit.x | Bit.y,
      block.first,
      block.first + block.count,
    );
  }

  #write(stale: number): void {
    const scene = this.#scene;
    if (!scene) return;
    const { world, runtime } = scene;
    const settings = this.#settings;
    const { count = DEFAULT_COUNT, seed = this.#seed, blend = 'normal' } = settings;
    let { block } = this;
    // If only the count changed, sprites that have gone their own way carry on from there.
    const free = this.#isFree();
    const carried =
      stale === Bit.flags && free && this.#recipe?.speed && block!.alive
        ? Math.min(count, block!.count)
        : 0;
    const kept = PATH.map((name) => world.columns[name].subarray(block?.first).slice(0, carried));
    if (!block || stale & Bit.flags || (stale && block.released)) {
      if (block) world.release(block);
      this.#recipe = undefined;
      block = this.block = world.hold(count);
      stale = ALL;
    }
    block.blend = blend;
    runtime.invalidate();
    if (!runtime.sized || !count || block.released) return;
    const recipe = (this.#recipe = new Recipe(settings, world, count, seed | 0));
    const { columns } = world;
    const { first } = block;
    const end = first + count;
    const flown = free ? 0 : this.clock;
    if (stale & VELOCITY && !free) stale |= PLACE;
    this.#width = world.width;
    this.#height = world.height;
    let moving = 0;
    recipe.cast(0, 0);
    for (let i = first; stale && i < end; i++) {
      recipe.cast(i - first, i - first);
      if (stale & Bit.x) {
        columns.x[i] = recipe.centerX + recipe.x + recipe.vx * flown;
        columns.y[i] = recipe.centerY + recipe.y + recipe.vy * flown;
      }
      if (stale & VELOCITY) {
        columns.vx[i] = recipe.vx;
        columns.vy[i] = recipe.vy;
      }
      if (stale & Bit.size) columns.size[i] = recipe.size;
      if (stale & Bit.rotation) columns.rotation[i] = recipe.rotation;
      if (stale & Bit.spin) columns.spin[i] = recipe.spin;
      if (stale & Bit.color) recipe.paint(columns.color, i);
      moving |= (recipe.speed ? VELOCITY : 0) | (recipe.spin ? Bit.spin : 0);
    }
    if (stale & Bit.frame) columns.frame.fill(recipe.frame, first, end);
    if (stale & Bit.flags) {
      columns.flags.fill(ACTIVE | VISIBLE, first, end);
      world.revive(block, first, count);
    }
    columns.touch((stale & DRAWN) | moving, first, end);
    if (!(stale & Bit.x)) return;
    if (columns.used & DISPLACED)
      for (const offsets of [columns.offsetX, columns.offsetY]) offsets.fill(0, first, end);
    if (!free || recipe.pattern === 'wave') this.#move();
    PATH.forEach((name, i) => columns[name].set(kept[i], first));
  }
}
