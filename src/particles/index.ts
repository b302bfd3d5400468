export { Emitter } from './emitter.js';
export type { Distance, EmitterOptions, NumberRange, Pattern, Preset } from './options.js';
