// What `cover` and `burst()` need.
export { showOverPage } from '../cover/overlay.js';
export { keepOverPage } from '../cover/top-layer.js';
