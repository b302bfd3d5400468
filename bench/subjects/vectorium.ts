import { Frame, Scene, Texture, Vectorium, type BackendChoice } from 'vectorium-engine';
import { HEIGHT, STEP, WIDTH, type Subject } from '../suite.js';
import { addCanvas, angleOf, RUN, scatter, tintOf, type WorkOptions } from './work.js';

export interface EngineOptions extends WorkOptions {
  /** `webgl2` by default. */
  backend?: BackendChoice;
  simd?: boolean;
}

export interface EngineSubject extends Subject {
  engine: Vectorium;
  scene: Scene;
}

/** An engine at a fixed quality, with an empty scene, that `frame` steps. */
export async function emptyEngine(
  stage: HTMLElement,
  { backend = 'webgl2', simd, worldScale = 1 }: EngineOptions = {},
): Promise<EngineSubject> {
  const canvas = addCanvas(stage);
  const engine = new Vectorium({
    canvas,
    width: WIDTH,
    height: HEIGHT,
    backend,
    simd,
    background: 0,
    maxPixelRatio: 1,
    enableAdaptiveQuality: false,
  });
  const scene = new Scene();
  scene.setWorldScale(worldScale);
  engine.registerScene('bench', scene);
  await engine.loadScene('bench');
  return { engine, scene, canvas, spawn(): void {}, frame: () => engine.step(STEP) };
}

/** The common work, through the public API, holding no column. */
export async function vectorium(
  count: number,
  stage: HTMLElement,
  options: EngineOptions = {},
): Promise<EngineSubject> {
  const { size = 2, image, worldScale } = options;
  const subject = await emptyEngine(stage, options);
  const { world } = subject.scene;
  const frame = image && new Frame(new Texture(image));
  const bodies = scatter(count, worldScale);
  subject.spawn = () => {
    world.reserve(count);
    for (let i = 0; i < count; i += RUN) {
      world.spawn(Math.min(RUN, count - i), {
        size,
        frame,
        color: tintOf(i),
        rotation: angleOf(i),
      });
    }
    world.write(0, count, bodies);
  };
  return subject;
}
