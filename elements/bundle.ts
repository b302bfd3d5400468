// dist/vectorium.js: the elements and the engine's core. The rest is fetched on demand.
import './index.js';
import { loadChunk } from '../src/support/load-chunk.js';

export { Vectorium } from '../src/engine/vectorium.js';
export { detectFeatures } from '../src/render/features.js';
export { Renderer, Renderer as WebGLBatchRenderer } from '../src/render/renderer.js';
export { Camera } from '../src/scene/camera.js';
export { Scene } from '../src/scene/scene.js';
export { StateMachine } from '../src/scene/state-machine.js';
export { Flags, World } from '../src/world/world.js';

/** Fetches the whole of `vectorium-engine`: the display tree, filters, the ECS and the rest. */
export async function loadEngine(): Promise<typeof import('../src/index.js')> {
  return loadChunk('engine', () => import('../src/index.js'));
}
