import { checkChoice, checkRange } from '../support/checks.js';
import type { Renderer } from '../render/renderer.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import { OFFSETS } from '../world/column-table.js';
import { applyForce } from './forces/apply-force.js';
import { RadialForce } from './forces/radial.js';
import { ScatterForce } from './forces/scatter.js';
import { Hover } from './hover.js';
import { linkStyles } from './lines.js';
import { Grab } from './pointer-grab.js';
import { Growth } from './pointer-grow.js';
import {
  areOpposed,
  POINTER_MODES,
  splitModes,
  type PointerMode,
  type PointerModes,
} from './pointer-modes.js';
import { Reach } from './pointer-reach.js';
import { SpriteRange } from './sprite-range.js';

const DEFAULT_RADIUS = 120;

export interface PointerForceOptions {
  /** One or several; `repel` by default. */
  mode?: PointerModes | readonly PointerMode[];
  /** How far it reaches, in pixels of the world; 120 by default. */
  radius?: number;
  /** How hard it acts, as a multiple of the usual. */
  strength?: number;
}

/**
 * Lets the pointer act on a scene's sprites. Particles are blown off course; sprites without a
 * lifetime are moved aside and find their way back, so that no visit can wreck a pattern.
 */
export class PointerForce implements ScenePart {
  #options: PointerForceOptions = {};
  #scene: Scene | undefined;
  readonly #hover = new Hover();
  readonly #range = new SpriteRange();
  readonly #reach = new Reach();
  #force: RadialForce | ScatterForce = new RadialForce();
  #pushes = false;
  /** Whether sprites that it moved may still be on their way back. */
  #hasDisplaced = false;
  #grab: Grab | undefined;
  #growth: Growth | undefined;

  constructor(options: PointerForceOptions = {}) {
    this.set(options);
  }

  /** The options that were set. */
  get options(): Readonly<PointerForceOptions> {
    return this.#options;
  }

  /** Changes some options; `undefined` restores a default. If it throws, nothing has changed. */
  set(changes: PointerForceOptions): void {
    const options = { ...this.#options, ...changes };
    const modes = splitModes(options.mode ?? 'repel');
    if (!modes.length) checkChoice('mode', '', POINTER_MODES);
    for (const mode of modes) checkChoice('mode', mode, POINTER_MODES);
    if (areOpposed(modes)) throw new RangeError('The pointer cannot both repel and attract');
    checkRange('radius', options.radius ?? 0, 0);
    checkRange('strength', options.strength ?? 0, 0);
    this.#options = options;
    this.#force = modes.includes('scatter') ? new ScatterForce() : new RadialForce();
    this.#force.attracts = modes.includes('attract');
    this.#pushes = modes.some((mode) => mode !== 'grab' && mode !== 'grow');
    this.#grab = modes.includes('grab') ? new Grab() : undefined;
    this.#growth = modes.includes('grow') ? new Growth() : undefined;
    this.#force.strength = options.strength ?? 1;
    this.#reach.strength = options.strength ?? 1;
    this.#reach.radius = options.radius ?? DEFAULT_RADIUS;
    this.#scene?.runtime.invalidate();
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    this.#scene = scene;
    scene.world.useColumnsForLasting(OFFSETS);
    scene.add(this.#hover);
  }

  /** @internal */
  lateUpdate(dt: number): void {
    const { world } = this.#scene!;
    const hover = this.#hover;
    const reach = this.#reach;
    const force = this.#force;
    reach.x = hover.x;
    reach.y = hover.y;
    reach.ease(hover.inside, dt);
    const isPushing = this.#pushes && hover.inside;
    if (!dt || !(isPushing || this.#hasDisplaced)) return;
    force.x = hover.x;
    force.y = hover.y;
    force.radius = isPushing ? reach.radius : 0;
    this.#range.dt = dt;
    applyForce(world, force, this.#range);
    this.#hasDisplaced = world.rawColumns.displaced;
  }

  /** @internal */
  renderBackground(renderer: Renderer): void {
    const reach = this.#reach;
    // Asking for the columns would take motion back from the vertex shader.
    if (!(this.#grab || this.#growth) || !reach.presence || !reach.radius) return;
    const { world } = this.#scene!;
    const { columns } = world;
    // In case the last drawing failed half way.
    this.#growth?.undo(reach);
    reach.find(world);
    this.#grab?.draw(renderer, world, reach, linkStyles.get(this.#scene!));
    this.#growth?.apply(columns, reach);
  }

  /** @internal */
  render(): void {
    this.#growth?.undo(this.#reach);
  }

  /** @internal Sprites on their way back change the picture, which keeps the scene awake. */
  isIdle(): boolean {
    const { world, inputManager } = this.#scene!;
    return !world.count || !(inputManager.pointer.inside || this.#reach.presence);
  }

  /** @internal */
  detach(): void {
    const scene = this.#scene!;
    if (this.#hasDisplaced) {
      // In an endless step every sprite returns to its place.
      this.#force.radius = 0;
      this.#range.dt = Infinity;
      applyForce(scene.world, this.#force, this.#range);
      scene.world.rawColumns.displaced = false;
    }
    this.#hasDisplaced = false;
    this.#reach.presence = 0;
    scene.remove(this.#hover);
  }
}
