import type { ScenePart } from '../../scene/part.js';
import type { Scene } from '../../scene/scene.js';
import { checkRange } from '../../support/checks.js';
import { ALL_GROUPS } from '../../world/flags.js';
import { checkGroups } from '../../world/groups.js';
import { PAIRS_EACH, TESTS_EACH } from './layout.js';
import { Solver } from './solver.js';

const DEFAULT_RESTITUTION = 0.5;

export interface CollisionsOptions {
  /** Sprites whose `group` has any of these bits collide with each other; all by default. */
  groups?: number;
  /** The share of their speed of approach at which they part, from 0 to 1; 0.5 by default. */
  restitution?: number;
}

/**
 * Has a scene's sprites push each other apart and bounce, as circles whose diameter is their `size`
 * and whose mass is their area. One that is not `Active` stands firm. Give it to `scene.add`.
 */
export class Collisions implements ScenePart {
  #options: CollisionsOptions = {};
  #scene: Scene | undefined;
  #solver = new Solver();
  #hasWarned = false;

  constructor(options: CollisionsOptions = {}) {
    this.set(options);
  }

  /** The options as given. Change them with `set`. */
  get options(): Readonly<CollisionsOptions> {
    return this.#options;
  }

  get groups(): number {
    return this.#options.groups ?? ALL_GROUPS;
  }

  get restitution(): number {
    return this.#options.restitution ?? DEFAULT_RESTITUTION;
  }

  /** Whether the last step reached the limit on work, and left some pairs for later ones. */
  get limited(): boolean {
    return this.#solver.limited;
  }

  /**
   * The pairs that struck each other in the last step, as `a, b, a, b, …` with the sprite of
   * `groupsA` first. Those that only rest on each other are left out. The next call overwrites it.
   */
  hits(groupsA: number = ALL_GROUPS, groupsB: number = groupsA): Uint32Array {
    checkGroups('groupsA', groupsA);
    checkGroups('groupsB', groupsB);
    return this.#solver.hits(this.#scene?.world, groupsA, groupsB);
  }

  /** Changes some options; `undefined` restores a default. If it throws, nothing has changed. */
  set(changes: CollisionsOptions): void {
    const options = { ...this.#options, ...changes };
    checkGroups('groups', options.groups ?? 0);
    checkRange('restitution', options.restitution ?? 0, 0, 1);
    this.#options = options;
    if (this.#scene) markSolid(this.#scene, this, this.groups);
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    if (this.#scene)
      throw new Error('These collisions are in another scene; remove them from there first');
    this.#scene = scene;
    markSolid(scene, this, this.groups);
  }

  /** @internal */
  lateUpdate(dt: number): void {
    const solver = this.#solver;
    if (!(dt > 0)) return solver.skip();
    solver.step.dt = dt;
    solver.step.restitution = this.#options.restitution ?? DEFAULT_RESTITUTION;
    solver.solve(this.#scene!.world, this.groups);
    if (!solver.limited || this.#hasWarned) return;
    this.#hasWarned = true;
    console.warn(
      `Too many sprites overlap: Collisions takes ${PAIRS_EACH + 1} pairs and ${TESTS_EACH} tests for ` +
        'each sprite in a step, and parts the rest over later ones. Start them further apart.',
    );
  }

  /** @internal Sprites that it parts change the picture, which keeps the scene awake. */
  isIdle(): boolean {
    return true;
  }

  /** @internal */
  reset(): void {
    this.#solver = new Solver();
  }

  /** @internal */
  detach(): void {
    const scene = this.#scene!;
    this.#scene = undefined;
    this.reset();
    markSolid(scene, this, 0);
  }
}

/** Tells a scene's world which groups its collisions act on, now that one `part` acts on `groups`. */
function markSolid({ runtime, world }: Scene, part: Collisions, groups: number): void {
  for (const other of runtime.parts) {
    if (other !== part && other instanceof Collisions) groups |= other.groups;
  }
  world.solidGroups = groups;
  runtime.invalidate();
}
