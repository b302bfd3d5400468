import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout: string = fileURLToPath(new URL('../../..', import.meta.url));

/** This run's temporary folder, removed when the run ends. */
export const runFolder: string = process.env.VECTORIUM_RUN!;

/** What `npm pack` made of this run's build. */
export const tarball: string = join(runFolder, 'vectorium-engine.tgz');

/** The tarball, unpacked. Everything under `runFolder` imports it as `vectorium-engine`. */
export const installed: string = join(runFolder, 'node_modules/vectorium-engine');

export const dist: string = join(installed, 'dist');
