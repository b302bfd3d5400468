// Writes the package's `dist` folder.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildLibrary, buildScripts } from './build/bundles.mjs';
import { buildDeclarations, createProgram } from './build/declarations.mjs';
import { buildFrameworkTypings } from './build/framework-typings.mjs';
import { buildLicenses } from './build/licenses.mjs';
import { createManifest } from './build/manifest.mjs';
import { dist } from './paths.mjs';

rmSync(dist, { recursive: true, force: true });
await Promise.all([buildLibrary(), buildScripts(dist)]);
buildLicenses();

const program = createProgram(dist);
buildDeclarations(program);
const manifest = await createManifest(program);
writeFileSync(join(dist, 'custom-elements.json'), JSON.stringify(manifest, null, 2));
buildFrameworkTypings(manifest, join(dist, 'types'));
