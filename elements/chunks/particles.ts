// Everything of effects but plain patterns, as one download.
export { Emitter } from '../../src/effects/emitter.js';
export { Force } from '../../src/effects/forces/force-part.js';
export { Links } from '../../src/effects/links.js';
export { PointerForce } from '../../src/effects/pointer-force.js';
export { expandPreset } from '../../src/effects/presets/expand.js';
export { EmitterBinding } from '../bindings/emitter-binding.js';
