// dist/vectorium.js: the elements and the engine's core. The rest is fetched on demand.
import chunkUrls from 'virtual:chunk-urls';
import { AssetError } from '../src/assets/asset-error.js';
import { preloadAssetLoader } from '../src/assets/assets.js';
import { loadParsers } from '../src/assets/load-parsers.js';
import { loadChunk, locateChunks } from '../src/support/load-chunk.js';
import { loadCamera, loadTree } from './chunks/load.js';
import './index.js';

export { Vectorium } from '../src/engine/vectorium.js';
export { detectFeatures } from '../src/render/features.js';
export { Renderer, Renderer as WebGLBatchRenderer } from '../src/render/renderer.js';
export { Camera } from '../src/scene/camera.js';
export { Scene } from '../src/scene/scene.js';
export { StateMachine } from '../src/scene/state-machine.js';
export { Flags, World } from '../src/world/world.js';
export { burst } from './burst.js';

locateChunks(chunkUrls);

/** Fetches the whole of `vectorium-engine`: the display tree, filters, the ECS and the rest. */
export async function loadEngine(): Promise<typeof import('../src/index.js')> {
  // Gathered here, as no chunk may import another. The return type makes sure that none is missed.
  const [engine, tree, assets, parsers, particles, forces, collisions, camera] = await Promise.all([
    loadChunk('engine', () => import('./chunks/engine.js')),
    loadTree(),
    preloadAssetLoader(),
    loadParsers(),
    loadChunk('particles', () => import('./chunks/particles.js')),
    loadChunk('forces', () => import('./chunks/forces.js')),
    loadChunk('collisions', () => import('../src/effects/collisions/collisions.js')),
    loadCamera(),
  ]);
  const { FilterBinding, NodeBinding, LoadingSprite, BoundText, ...nodesAndFilters } = tree;
  const { Emitter, expandPreset } = particles;
  return {
    ...engine,
    ...nodesAndFilters,
    ...parsers,
    AssetError,
    FrameAnimation: assets.FrameAnimation,
    Emitter,
    expandPreset,
    ...forces,
    ...collisions,
    CameraControls: camera.CameraControls,
  };
}
