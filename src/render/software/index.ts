import type { Backend, BackendEvents, DrawState } from '../backend.js';
import { SoftwareBackend } from './software-backend.js';

export function createSoftwareBackend(
  canvas: HTMLCanvasElement,
  state: DrawState,
  events: BackendEvents,
): Backend {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The software backend needs a canvas that has no WebGL context');
  return new SoftwareBackend(context, state, events);
}
