export { Emitter } from './emitter.js';
export { Links, type LinksOptions } from './links.js';
export type { Length, EmitterOptions, NumberRange, Pattern, Preset } from './options.js';
export { PointerForce, type PointerForceOptions } from './pointer-force.js';
