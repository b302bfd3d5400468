import { VectoriumCamera } from './camera.js';
import { VectoriumCanvas } from './canvas.js';
import { VectoriumQuality } from './quality.js';
import { VectoriumScene } from './scene.js';

export type { Length, Range } from './core/attributes.js';
export type { ErrorDetail, VectoriumEventMap } from './core/events.js';
export { VectoriumCamera, VectoriumCanvas, VectoriumQuality, VectoriumScene };

// The canvas comes last, so that it finds its children ready.
const ELEMENTS = {
  camera: VectoriumCamera,
  quality: VectoriumQuality,
  scene: VectoriumScene,
  canvas: VectoriumCanvas,
};

for (const [name, element] of Object.entries(ELEMENTS)) {
  const tag = `vectorium-${name}`;
  if (globalThis.customElements && !customElements.get(tag)) customElements.define(tag, element);
}
