// Compiles each `src/**/assembly/<name>.ts` that exports a kernel into `<name>.generated.ts`
// beside that folder, as base64. Files named `_*.ts` are only imported.
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from './paths.mjs';

const FLAGS =
  '-O3 --converge --noAssert --runtime stub --use abort= --importMemory --noExportMemory';
const FEATURES = '--enable simd --enable nontrapping-f2i --enable bulk-memory';

const kernels = readdirSync(join(root, 'src'), { recursive: true })
  .map((file) => join(root, 'src', file))
  .filter((file) => basename(dirname(file)) === 'assembly' && /^[^_].*\.ts$/.test(basename(file)));
const modified = (file) => statSync(file).mtimeMs;

/** A source and all that it imports. */
function inputsOf(source, found = new Set()) {
  if (found.has(source)) return found;
  found.add(source);
  for (const [, path] of readFileSync(source, 'utf8').matchAll(/ from '(\..*?)'/g)) {
    inputsOf(join(dirname(source), `${path}.ts`), found);
  }
  return found;
}

async function compile(source) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    [source, '-o', 'kernel.wasm', ...`${FLAGS} ${FEATURES}`.split(' ')],
    { writeFile: (_name, bytes) => void (binary = bytes) },
  );
  if (error) throw new Error(`${source} does not compile:\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

for (const source of kernels) {
  const output = join(dirname(source), '..', `${basename(source, '.ts')}.generated.ts`);
  const inputs = [...inputsOf(source), fileURLToPath(import.meta.url)];
  if (existsSync(output) && inputs.every((file) => modified(file) < modified(output))) continue;
  writeFileSync(output, `export const wasm: string = '${await compile(source)}';\n`);
}
