import { writeFileSync } from 'node:fs';
import { createProgram } from './build/declarations.mjs';
import { referencePath, renderReference } from './build/element-reference.mjs';
import { createManifest } from './build/manifest.mjs';

writeFileSync(referencePath, await renderReference(await createManifest(createProgram())));
