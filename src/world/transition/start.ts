// Here transitions are at hand. dist/vectorium.js has elements/chunks/start-transition.ts instead.
export { startTransition } from './transitions.js';
