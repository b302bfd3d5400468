import type { Backend, DrawState } from '../backend.js';
import type { SurfaceEvents } from '../surface.js';
import { SoftwareBackend } from './software-backend.js';

export { prepare } from './kernels.js';

export function createSoftwareBackend(
  canvas: HTMLCanvasElement,
  state: DrawState,
  events: SurfaceEvents,
): Backend {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The software backend needs a canvas that has no WebGL context');
  return new SoftwareBackend(context, state, events);
}
