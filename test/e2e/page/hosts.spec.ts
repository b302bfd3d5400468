import { basicWidget } from '../../../scripts/page-size.mjs';
import { drawnPixels, expect, expectToDraw, test } from '../support/index.js';

const SCRIPT = '<script type="module" src="dist/vectorium.js"></script>';
const STRICT = {
  'Content-Security-Policy':
    "default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'",
};
const EVERYTHING = `
  <vectorium-emitter pattern="spiral" count="5000" color="currentColor, gold"></vectorium-emitter>
  <vectorium-emitter preset="snow"></vectorium-emitter>
  <vectorium-pointer></vectorium-pointer>
  <vectorium-sprite src="art/star.png" x="50" y="50"></vectorium-sprite>
  <vectorium-text text="Hello"></vectorium-text>
  <vectorium-filter type="blur"></vectorium-filter>`;

for (const backend of ['software', 'webgl2']) {
  for (const simd of ['off', 'auto']) {
    test(`under a strict policy, ${backend} with simd="${simd}" draws and is styled`, async ({
      page,
      open,
      problems,
    }) => {
      await page.addInitScript(`window.violations = [];
        addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));`);
      const widget = `<vectorium-canvas width="320" stats backend="${backend}" simd="${simd}">${EVERYTHING}</vectorium-canvas>`;
      await open(SCRIPT + widget, { headers: STRICT });
      const canvas = page.locator('vectorium-canvas');
      await page.evaluate('document.querySelector("vectorium-canvas").ready');
      await expectToDraw(canvas);
      expect(await canvas.boundingBox()).toMatchObject({ width: 320, height: 180 });
      const violations = new Set(await page.evaluate<string[]>('violations'));
      expect([...violations]).toEqual(simd === 'off' ? [] : ['wasm-eval']);
      if (simd === 'auto')
        expect(problems.splice(0).filter((text) => !/WebAssembly/.test(text))).toEqual([]);
    });
  }
}

test('ready waits for children that are parsed late', async ({ page, open }) => {
  await page.route('**/slow.js', async (route) => {
    await new Promise((resolve) => setTimeout(resolve, 300));
    await route.fulfill({ contentType: 'text/javascript', body: '' });
  });
  await open(`<script src="dist/vectorium.global.js"></script>
    <vectorium-canvas paused scene="b">
      <script>
        const widget = document.querySelector('vectorium-canvas');
        window.result = widget.ready.then(() => [widget.activeScene.name, widget.world.count]);
      </script>
      <vectorium-scene name="a"></vectorium-scene>
      <script src="slow.js"></script>
      <vectorium-scene name="b"><vectorium-emitter count="42"></vectorium-emitter></vectorium-scene>
    </vectorium-canvas>`);
  expect(await page.evaluate('result')).toEqual(['b', 42]);
});

test('the poster stays, and ready rejects, when starting fails', async ({
  page,
  open,
  problems,
}) => {
  await open(`<script src="dist/vectorium.global.js"></script>
    <script>
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind, options) {
        return kind === 'webgl2' ? null : getContext.call(this, kind, options);
      };
    </script>
    <vectorium-canvas backend="webgl2"><img slot="poster" src="art/star.png" alt=""></vectorium-canvas>`);
  const widget = 'document.querySelector("vectorium-canvas")';
  expect(await page.evaluate(`${widget}.ready.catch(String)`)).toMatch(
    /cannot run the webgl2 backend/,
  );
  expect(problems.splice(0)).toHaveLength(1);
  await expect(page.locator('img')).toBeVisible();
  await page.evaluate(`${widget}.backend = 'auto', ${widget}.ready`);
  await expect(page.locator('img')).toBeHidden();
});

test('the basic page turns, and starting it shifts nothing', async ({ page, open }) => {
  await open(`<style>vectorium-canvas:not(:defined) { display: block; aspect-ratio: 16 / 9 }</style>
    <div style="width: 600px">${basicWidget('')}<p>Below</p></div>`);
  const before = await page.locator('p').boundingBox();
  await page.addScriptTag({ type: 'module', url: 'dist/vectorium.js' });
  const canvas = page.locator('vectorium-canvas');
  await expect.poll(() => drawnPixels(canvas)).toBeGreaterThan(20_000);
  const first = await canvas.screenshot();
  await expect.poll(async () => first.equals(await canvas.screenshot())).toBe(false);
  expect(await page.locator('p').boundingBox()).toEqual(before);
});
