import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { basicWidget } from '../../../scripts/page-size.mjs';
import * as support from '../support/index.js';

const { createProject, expect, run, test, tool, tsconfig } = support;

test('publint finds nothing, not even a suggestion', async () => {
  const output = await run([tool('publint'), 'run', support.tarball, '--strict'], {
    cwd: support.runFolder,
  });
  expect(output).toContain('All good!');
});

test('every entry imports in Node', async () => {
  const { exports } = JSON.parse(readFileSync(join(support.installed, 'package.json'), 'utf8')) as {
    exports: object;
  };
  const entries = Object.keys(exports).filter((entry) => !entry.endsWith('.json'));
  const imports = entries.map((entry) => `await import('vectorium-engine${entry.slice(1)}');`);
  const cwd = createProject({ 'main.js': `${imports.join('\n')} console.log('imported');` });
  expect(await run([process.execPath, 'main.js'], { cwd })).toBe('imported\n');
});

const TYPED_USE = `
  import { StateMachine, type World } from 'vectorium-engine';
  import 'vectorium-engine/elements';

  const canvas = document.createElement('vectorium-canvas');
  export const world: World = canvas.world;
  canvas.addEventListener('vectorium-frame', (event) => event.detail.dt.toFixed());
  // @ts-expect-error The detail is typed.
  canvas.addEventListener('vectorium-frame', (event) => event.detail.dt.toUpperCase());
  // @ts-expect-error The states are typed.
  new StateMachine<'on' | 'off'>('dimmed');
`;

for (const [moduleResolution, module] of [
  ['bundler', 'esnext'],
  ['node16', 'node16'],
]) {
  test(`the types resolve, and are sound themselves, under ${moduleResolution}`, async () => {
    const cwd = createProject({
      'main.ts': TYPED_USE,
      'tsconfig.json': tsconfig({ module, moduleResolution, skipLibCheck: false }),
    });
    expect(await run([tool('tsc')], { cwd })).toBe('');
  });
}

test('importing only StateMachine bundles to under 2 kB', async () => {
  const root = createProject({
    'main.js': `import { StateMachine } from 'vectorium-engine';
      const machine = new StateMachine('idle');
      console.log(machine.transition('run'), machine.isInState('run'));`,
  });
  const rolldownOptions = { input: join(root, 'main.js'), output: { entryFileNames: 'main.js' } };
  await build({ root, configFile: false, logLevel: 'error', build: { rolldownOptions } });
  expect(await run([process.execPath, 'dist/main.js'], { cwd: root })).toBe('true true\n');
  // Minified only, not gzipped.
  expect(readFileSync(join(root, 'dist/main.js')).length).toBeLessThan(2000);
});

test('a bundler keeps the registration of the elements', async ({ page, serve }) => {
  const script = `<script type="module">import 'vectorium-engine/elements';</script>`;
  const root = createProject({ 'index.html': support.asDocument(script + basicWidget('paused')) });
  await build({ root, configFile: false, logLevel: 'error' });
  await page.goto((await serve({ folders: { '/': join(root, 'dist') } })).origin);
  await support.expectToDraw(page.locator('vectorium-canvas'));
});

test("the ECS's checks are in a development bundle, and cost a production one nothing", async () => {
  const main = `import { Ecs, Scene } from 'vectorium-engine'; console.log(Ecs.of(new Scene()));`;
  for (const condition of ['development', 'production']) {
    const root = createProject({ 'main.js': main });
    const rolldownOptions = { input: join(root, 'main.js'), output: { entryFileNames: 'main.js' } };
    const resolve = { conditions: ['browser', condition] };
    await build({
      root,
      configFile: false,
      logLevel: 'error',
      resolve,
      build: { rolldownOptions },
    });
    const code = readFileSync(join(root, 'dist/main.js'), 'utf8');
    expect(code.includes('it is not alive'), condition).toBe(condition === 'development');
  }
});
