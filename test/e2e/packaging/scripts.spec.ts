import { copyFileSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { basicWidget } from '../../../scripts/page-size.mjs';
import { asDocument, createProject, dist, expect, expectToDraw, test } from '../support/index.js';

const BACKENDS = ['webgl2', 'webgl1', 'software'];
const widgets = BACKENDS.map(
  (backend) => `
    <vectorium-canvas backend="${backend}" width="160" height="120" background="black">
      <vectorium-emitter pattern="grid" count="100" size="6"></vectorium-emitter>
    </vectorium-canvas>`,
).join('');

const backendOf = (canvas: Element): string =>
  (canvas as Element & { renderer: { backend: string } }).renderer.backend;

const scripts = (): string[] => readdirSync(dist).filter((name) => name.endsWith('.js'));

test('the module bundle and its lazy parts load from another origin', async ({
  page,
  open,
  serve,
}) => {
  const cdn = await serve({
    folders: { '/lib/1.0/': dist },
    headers: { 'Access-Control-Allow-Origin': '*' },
  });
  const script = `<script type="module" src="${cdn.origin}/lib/1.0/vectorium.js?v=1"></script>`;
  const site = await open(`${script}${widgets}`);
  for (const backend of BACKENDS) {
    const canvas = page.locator(`[backend=${backend}]`);
    await expectToDraw(canvas);
    expect(await canvas.evaluate(backendOf)).toBe(backend);
  }
  const paths = cdn.served.map(({ path }) => path);
  expect(paths, 'nothing is fetched twice').toEqual([...new Set(paths)]);

  const parts = scripts().filter((name) => name.startsWith('vectorium-'));
  const urls = parts.map((name) => `${cdn.origin}/lib/1.0/${name}`);
  await page.evaluate(async (all) => void (await Promise.all(all.map((url) => import(url)))), urls);
  expect(site.served.map(({ path }) => path)).toEqual(['/index.html']);
});

test('the classic bundle works alone, from file://', async ({ page }) => {
  const html = asDocument(`<script src="vectorium.global.js"></script>${widgets}`);
  const folder = createProject({ 'index.html': html });
  copyFileSync(join(dist, 'vectorium.global.js'), join(folder, 'vectorium.global.js'));
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  for (const backend of BACKENDS) {
    const canvas = page.locator(`[backend=${backend}]`);
    await expectToDraw(canvas);
    expect(await canvas.evaluate(backendOf)).toBe(backend);
  }
  expect(await page.evaluate('new window.VectoriumEngine.StateMachine("a").isInState("a")')).toBe(
    true,
  );
});

test('the classic bundle has every export of the engine', async ({ page, open }) => {
  await open('<script src="dist/vectorium.global.js"></script>');
  const engine = (await import(pathToFileURL(join(dist, 'src/index.js')).href)) as object;
  const names = await page.evaluate<string[]>('Object.keys(window.VectoriumEngine)');
  expect(Object.keys(engine).filter((name) => !names.includes(name))).toEqual([]);
});

test('loadEngine() gives every export of the engine, and nothing else', async ({ page, open }) => {
  await open('');
  const engine = (await import(pathToFileURL(join(dist, 'src/index.js')).href)) as object;
  const names = await page.evaluate<string[]>(
    `import('/dist/vectorium.js').then(({ loadEngine }) => loadEngine()).then(Object.keys)`,
  );
  expect(names.sort()).toEqual(Object.keys(engine).sort());
});

for (const [name, source] of Object.entries({
  module: `import('/dist/vectorium.js')`,
  classic: 'Promise.resolve(VectoriumEngine)',
})) {
  test(`the ${name} bundle's burst() draws over a page with no markup`, async ({ page, open }) => {
    await open(name === 'classic' ? '<script src="dist/vectorium.global.js"></script>' : '');
    await page.addStyleTag({ content: 'html { height: 100% }' });
    const done = page.evaluate(
      `${source}.then(({ burst }) => burst({ from: { x: 300, y: 400 } }))`,
    );
    await expectToDraw(page.locator('html'));
    await done;
    await expect(page.locator('vectorium-canvas')).toHaveCount(0);
  });
}

test('both bundles can be on one page, one of them twice', async ({ page, open }) => {
  await open(
    `<script type="module" src="dist/vectorium.js"></script>
     <script type="module" src="copy/vectorium.js"></script>
     <script defer src="dist/vectorium.global.js"></script>${basicWidget('paused')}`,
    { folders: { '/copy/': dist } },
  );
  await expectToDraw(page.locator('vectorium-canvas'));
});

test('every script has a source map that holds its sources', () => {
  expect(scripts()).toEqual(expect.arrayContaining(['vectorium.js', 'vectorium.global.js']));
  for (const name of [...scripts(), 'src/world/world.js']) {
    const map = JSON.parse(readFileSync(join(dist, `${name}.map`), 'utf8')) as {
      sources: string[];
      sourcesContent: string[];
    };
    expect(map.sourcesContent.filter(Boolean), name).toHaveLength(map.sources.length);
    expect(readFileSync(join(dist, name), 'utf8'), name).toContain('//# sourceMappingURL=');
  }
});
