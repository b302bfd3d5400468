// What <vectorium-force>, <vectorium-links> and <vectorium-pointer> need.
export { Force } from '../../src/effects/forces/force.js';
export { Links } from '../../src/effects/links.js';
export { PointerForce } from '../../src/effects/pointer-force.js';
