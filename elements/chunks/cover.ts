// What `sleep`, `cover` and `burst()` need.
export { showOverPage } from '../cover/overlay.js';
export { sleepWhenIdle } from '../cover/sleeper.js';
export { keepOverPage } from '../cover/top-layer.js';
