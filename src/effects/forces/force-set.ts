import type { Scene } from '../../scene/scene.js';
import type { Block } from '../../world/block.js';
import { Bit, POSITION, VELOCITY } from '../../world/column-table.js';
import type { BoundsMode } from '../../world/run.js';
import { SpriteRange } from '../sprite-range.js';
import type { ActingForce } from './acting-force.js';
import { GuardParam } from './field-params.js';
import { endAccelerating, endCarrying, keep } from './guard.js';

/** Slots that go through all the forces together: few enough to stay in the nearest cache. */
const SLICE = 1024;
/** Seconds. Sprites are carried through a longer step in parts, up to so many. */
const LONGEST_STEP = 1 / 25;
const MOST_PARTS = 100;

type Phase = 'accelerate' | 'carry';

const sets = /* @__PURE__ */ new WeakMap<Scene, ForceSet>();

export function forcesOf(scene: Scene): ForceSet {
  if (!sets.has(scene)) sets.set(scene, new ForceSet(scene));
  return sets.get(scene)!;
}

/** All the forces of one scene. They run together, since their currents add up to one flow. */
export class ForceSet {
  readonly forces: ActingForce[] = [];
  readonly #range = new SpriteRange();
  readonly #params = new Float32Array(GuardParam.Origin + 1);
  #lastDt = 0;

  constructor(readonly scene: Scene) {}

  add(force: ActingForce): void {
    this.scene.world.useColumns(Bit.flowX | Bit.flowY);
    this.forces.push(force);
  }

  remove(force: ActingForce): void {
    this.forces.splice(this.forces.indexOf(force), 1);
    this.stopFlow();
    if (!this.forces.length) this.#lastDt = 0;
  }

  /** For when some sprites may no longer be carried. The next step sets the flow of the others. */
  stopFlow(): void {
    const { flowX, flowY, length } = this.scene.world.rawColumns;
    flowX.fill(0, 0, length);
    flowY.fill(0, 0, length);
  }

  /** Runs before the world moves. */
  step(dt: number): void {
    const { forces } = this;
    const range = this.#range;
    for (let i = 0; i < forces.length; i++) forces[i].fit(this.scene);
    // A velocity stands for the middle of a step, which keeps an orbit the same at any frame rate.
    range.dt = (this.#lastDt + dt) / 2;
    this.#lastDt = dt;
    this.#run('accelerate');
    const parts = Math.min(Math.ceil(dt / LONGEST_STEP), MOST_PARTS);
    range.dt = dt / parts;
    for (let part = 0; part < parts; part++) {
      this.#run('carry');
      for (let i = 0; i < forces.length; i++) forces[i].settings.time += range.dt;
    }
  }

  #run(phase: Phase): void {
    const { forces } = this;
    const { blocks, length } = this.scene.world;
    for (let i = 0; i < forces.length; i++) {
      const { definition, settings } = forces[i];
      settings.dt = this.#range.dt;
      if (definition[phase]) definition.prepare?.(settings);
    }
    let next = 0;
    for (let i = 0; i < blocks.length; i++) {
      const block = blocks[i];
      const end = block.first + block.count;
      this.#runOver(phase, undefined, next, block.first);
      if (block.alive) this.#runOver(phase, block, block.first, end);
      next = end;
    }
    this.#runOver(phase, undefined, next, length);
  }

  #runOver(phase: Phase, block: Block | undefined, first: number, end: number): void {
    const { forces } = this;
    const { world } = this.scene;
    const range = this.#range;
    let acted = false;
    for (let i = 0; i < forces.length; i++) acted ||= takesPart(forces[i], phase, block);
    if (!acted || first >= end) return;
    // Particles never lag, so a force on them alone leaves other sprites to the GPU.
    const columns = block?.mortal ? world.rawColumns : world.columns;
    // A pattern that moves by itself may reach past the edges.
    const bounds = block?.course ? 'none' : (block?.motion ?? world).bounds;
    range.columns = columns;
    // A removal may run user code that makes the world grow; the rest then waits a step.
    for (let from = first; from < end && columns === world.rawColumns; from += SLICE) {
      range.setChunk(from, Math.min(from + SLICE, end));
      keep(range, phase === 'accelerate');
      try {
        for (let i = 0; i < forces.length; i++) {
          const force = forces[i];
          if (takesPart(force, phase, block)) force.definition[phase]!(range, force.settings);
        }
      } finally {
        if (phase === 'accelerate') endAccelerating(range);
        else this.#endCarrying(bounds);
        columns.touch(phase === 'accelerate' ? VELOCITY : POSITION, from, range.to);
      }
    }
  }

  #endCarrying(bounds: BoundsMode): void {
    const { width, height } = this.scene.world;
    const range = this.#range;
    const params = this.#params;
    const hasEdges = bounds !== 'none' && width > 0 && height > 0;
    params[GuardParam.StepsPerSecond] = 1 / range.dt;
    params[GuardParam.Width] = hasEdges ? width : Infinity;
    params[GuardParam.Height] = hasEdges ? height : Infinity;
    params[GuardParam.Origin] = hasEdges ? 0 : -Infinity;
    const hitCount = endCarrying(range, params);
    this.#confine(bounds, hitCount, false);
    this.#confine(bounds, hitCount, true);
  }

  /** Applies the bounds along one axis. A current has nothing to bounce with, so an edge stops it. */
  #confine(bounds: BoundsMode, hitCount: number, vertical: boolean): void {
    const { world } = this.scene;
    const { columns } = this.#range;
    const { hits, size } = columns;
    const position = vertical ? columns.y : columns.x;
    const flow = vertical ? columns.flowY : columns.flowX;
    const extent = vertical ? world.height : world.width;
    for (let hit = 0; hit < hitCount; hit++) {
      const i = hits[hit];
      const at = position[i];
      const margin = bounds === 'bounce' ? 0 : Math.abs(size[i]) / 2 || 0;
      if (!(flow[i] < 0 ? at < -margin : flow[i] > 0 && at > extent + margin)) continue;
      const lap = extent + 2 * margin;
      if (bounds === 'remove') world.removeAt(i);
      else if (bounds === 'wrap') position[i] = at - Math.floor((at + margin) / lap) * lap;
      else position[i] = at < 0 ? 0 : extent;
    }
  }
}

function takesPart(force: ActingForce, phase: Phase, block: Block | undefined): boolean {
  return force.definition[phase] !== undefined && force.actsOn(block);
}
