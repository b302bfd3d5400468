import { Emitter, Scene, Vectorium, type EmitterOptions, type World } from 'vectorium-engine';

export interface Stage {
  engine: Vectorium;
  scene: Scene;
  world: World;
  /** Runs for `seconds` at `hertz` frames a second. */
  run(seconds: number, hertz?: number): void;
}

/** A headless 800 by 600 scene. */
export async function stage(capacity?: number, simd = true): Promise<Stage> {
  const engine = new Vectorium({ width: 800, height: 600, enableAdaptiveQuality: false, simd });
  const scene = new Scene('test', capacity);
  engine.registerScene('test', scene);
  await engine.loadScene('test');
  const run = (seconds: number, hertz = 60): void => {
    for (let i = Math.round(seconds * hertz); i > 0; i--) engine.step(1 / hertz);
  };
  return { engine, scene, world: scene.world, run };
}

/** A stage with one seeded emitter. */
export async function emit(
  options: EmitterOptions,
  capacity?: number,
): Promise<Stage & { emitter: Emitter }> {
  const staged = await stage(capacity);
  return { ...staged, emitter: staged.scene.add(new Emitter({ seed: 1, ...options })) };
}

/** A column's values for the living sprites, read without exposing it. */
export function living(
  world: World,
  name:
    | 'x'
    | 'y'
    | 'vx'
    | 'vy'
    | 'size'
    | 'color'
    | 'rotation'
    | 'spin'
    | 'frame'
    | 'scaleX'
    | 'scaleY',
): number[] {
  return [...world.columns[name].subarray(0, world.length)].filter((_, i) => world.isAlive(i));
}

export function furthestApart(a: number[], b: number[]): number {
  if (a.length !== b.length || !a.length) return Infinity;
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
