export { expect } from '@playwright/test';
export { type Server, asDocument, test } from './fixtures.js';
export { checkout, dist, installed, runFolder, tarball } from './paths.js';
export { drawnPixels, expectToDraw } from './pixels.js';
export { createProject, tsconfig } from './project.js';
export { attempt, run, tool } from './run.js';
export { attributesByTag, manifestElements, readManifest } from './manifest.js';
