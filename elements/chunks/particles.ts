// Everything of effects but plain patterns and what forces.ts has, as one download.
export { Emitter } from '../../src/effects/emitter.js';
export { expandPreset } from '../../src/effects/presets/expand.js';
export { EmitterBinding } from '../bindings/emitter-binding.js';
