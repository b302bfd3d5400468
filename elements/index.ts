import { VectoriumCamera } from './camera.js';
import { VectoriumCanvas } from './canvas.js';
import { VectoriumCollisions } from './collisions.js';
import { VectoriumEmitter } from './emitter.js';
import { VectoriumFilter } from './filter.js';
import { VectoriumForce } from './force.js';
import { VectoriumGroup } from './group.js';
import { VectoriumLinks } from './links.js';
import { VectoriumPointer } from './pointer.js';
import { VectoriumQuality } from './quality.js';
import { VectoriumScene } from './scene.js';
import { VectoriumSprite } from './sprite.js';
import { VectoriumText } from './text.js';

export { burst, type BurstOptions } from './burst.js';
export type { ErrorDetail, VectoriumEventMap } from './core/events.js';
export {
  VectoriumCamera,
  VectoriumCanvas,
  VectoriumCollisions,
  VectoriumEmitter,
  VectoriumFilter,
  VectoriumForce,
  VectoriumGroup,
  VectoriumLinks,
  VectoriumPointer,
  VectoriumQuality,
  VectoriumScene,
  VectoriumSprite,
  VectoriumText,
};

// The canvas comes last, so that it finds its children ready.
const ELEMENTS = {
  collisions: VectoriumCollisions,
  links: VectoriumLinks,
  pointer: VectoriumPointer,
  force: VectoriumForce,
  filter: VectoriumFilter,
  text: VectoriumText,
  sprite: VectoriumSprite,
  group: VectoriumGroup,
  emitter: VectoriumEmitter,
  camera: VectoriumCamera,
  quality: VectoriumQuality,
  scene: VectoriumScene,
  canvas: VectoriumCanvas,
};

for (const [name, element] of Object.entries(ELEMENTS)) {
  const tag = `vectorium-${name}`;
  if (globalThis.customElements && !customElements.get(tag)) customElements.define(tag, element);
}
