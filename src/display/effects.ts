// What a node needs of the filter core, which a tree with no masks or images does without.
export { captureImage } from '../filters/capture.js';
export { MaskFilter } from '../filters/mask.js';
