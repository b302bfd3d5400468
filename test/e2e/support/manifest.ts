import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CustomElementDeclaration, Package } from 'custom-elements-manifest';
import { dist } from './paths.js';

/** The built custom-elements.json. */
export function readManifest(): Package {
  return JSON.parse(readFileSync(join(dist, 'custom-elements.json'), 'utf8')) as Package;
}

export function manifestElements(): CustomElementDeclaration[] {
  return readManifest().modules.flatMap((one) => one.declarations as CustomElementDeclaration[]);
}

/** The names of each element's attributes, by its tag. */
export function attributesByTag(): Map<string, string[]> {
  return new Map(
    manifestElements().map((one) => [one.tagName!, one.attributes!.map(({ name }) => name)]),
  );
}
