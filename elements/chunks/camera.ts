// What <vectorium-camera> needs.
export { CameraControls } from '../../src/index.js';
export { CameraRig } from '../bindings/camera-rig.js';
