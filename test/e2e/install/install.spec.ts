// Real installs, which reach the npm registry. They are too slow for `npm test`.
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { basicWidget } from '../../../scripts/page-size.mjs';
import { checkout, expect, expectToDraw, run, tarball, test } from '../support/index.js';

const HEADLESS = `
  import { Scene, Vectorium } from 'vectorium-engine';
  import 'vectorium-engine/elements';

  const engine = new Vectorium({ width: 100, height: 100 });
  const scene = new Scene('main');
  engine.registerScene('main', scene);
  await engine.loadScene('main');
  const index = scene.world.spawn(1, { x: 10, y: 10, vx: 100, color: 'orange' });
  engine.step(0.02);
  console.log(Math.round(scene.world.x[index]) + ' ' + scene.world.color[index * 4 + 1]);
  engine.destroy();
`;

// Not under the run's folder, whose linked packages would hide a missing dependency.
let folder: string;
test.beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'vectorium-install-'))));
test.afterEach(() => rmSync(folder, { recursive: true, force: true }));

/** A repository of the working tree as it is now, uncommitted changes included. */
async function gitUrl(): Promise<string> {
  const cwd = join(folder, 'repository');
  const list = ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of (await run(list, { cwd: checkout })).split('\0')) {
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(cwd, file));
  }
  await run(['git', 'init'], { cwd });
  await run(['git', 'add', '.'], { cwd });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  await run(['git', ...identity, 'commit', '-m', 'Snapshot'], { cwd });
  return `git+${pathToFileURL(cwd).href}`;
}

const SOURCES = { 'the tarball': (): string => tarball, 'a git URL': gitUrl };

for (const [name, source] of Object.entries(SOURCES)) {
  test(`it installs from ${name}, and runs in Node and in a page`, async ({ page, open }) => {
    const cwd = mkdtempSync(join(folder, 'app-'));
    writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
    writeFileSync(join(cwd, 'main.js'), HEADLESS);
    const flags = ['--prefer-offline', '--no-audit', '--no-fund'];
    await run(['npm', 'install', ...flags, await source()], { cwd });
    expect(await run([process.execPath, 'main.js'], { cwd })).toBe('12 165\n');

    await open(`<script type="module" src="dist/vectorium.js"></script>${basicWidget('paused')}`, {
      folders: { '/dist/': join(cwd, 'node_modules/vectorium-engine/dist') },
    });
    await expectToDraw(page.locator('vectorium-canvas'));
  });
}
