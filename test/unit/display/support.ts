import { Scene, Vectorium } from 'vectorium-engine';

export interface Running {
  engine: Vectorium;
  scene: Scene;
  root: Scene['root'];
  /** The messages of the errors that were reported. */
  errors: string[];
}

export async function run(scene = new Scene()): Promise<Running> {
  const engine = new Vectorium({ width: 200, height: 100 });
  const errors: string[] = [];
  engine.on('error', (error) => errors.push((error as Error).message));
  engine.registerScene('main', scene);
  await engine.loadScene('main');
  return { engine, scene, root: scene.root, errors };
}
