import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** The folder whose `dist` the build writes. VECTORIUM_OUT keeps concurrent runs apart. */
export const outRoot = resolve(root, process.env.VECTORIUM_OUT ?? '.');

export const dist = join(outRoot, 'dist');
