// Compiles each `src/**/assembly/<name>.ts` that exports a kernel into
// `<name>.generated.ts` beside that folder, as text. Files named `_*.ts` are only imported.
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../src', import.meta.url));
const FLAGS =
  '-O3 --converge --noAssert --runtime stub --use abort= --importMemory --noExportMemory';
const FEATURES = '--enable simd --enable nontrapping-f2i --enable bulk-memory';

const sources = readdirSync(root, { recursive: true })
  .map((file) => join(root, file))
  .filter((file) => basename(dirname(file)) === 'assembly' && file.endsWith('.ts'));
const modified = (file) => statSync(file).mtimeMs;

/**
 * A character a byte, which gzips a quarter smaller than base64. Adding 40 makes the commonest
 * bytes printable; src/support/wasm.ts takes it off again.
 */
function encode(bytes) {
  return String.fromCharCode(...bytes.map((byte) => byte + 40)).replace(
    /[^ -~]|['\\]/g,
    (letter) => `\\x${letter.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

async function compile(source) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    [source, '-o', 'kernel.wasm', ...`${FLAGS} ${FEATURES}`.split(' ')],
    { writeFile: (_name, bytes) => void (binary = bytes) },
  );
  if (error) throw new Error(`${source} does not compile:\n${stderr}`);
  return encode(binary);
}

for (const source of sources.filter((file) => !basename(file).startsWith('_'))) {
  const output = join(dirname(source), '..', `${basename(source, '.ts')}.generated.ts`);
  const inputs = sources.filter(
    (file) => dirname(file) === dirname(source) || basename(file).startsWith('_'),
  );
  inputs.push(fileURLToPath(import.meta.url));
  if (existsSync(output) && inputs.every((file) => modified(file) < modified(output))) continue;
  writeFileSync(output, `export const wasm: string = '${await compile(source)}';\n`);
}
