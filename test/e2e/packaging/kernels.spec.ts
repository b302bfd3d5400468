import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { basicWidget } from '../../../scripts/page-size.mjs';
import { dist, expect, expectToDraw, test } from '../support/index.js';

// The engine falls back to plain kernels without a word, so a build that spoilt one would pass
// every other test.
const WATCH = `<script>
  const compiled = { valid: 0, invalid: 0 };
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(Module, [bytes]) {
      compiled[WebAssembly.validate(bytes) ? 'valid' : 'invalid']++;
      return new Module(bytes);
    },
  });
</script>`;

const SCRIPTS = {
  module: '<script type="module" src="dist/vectorium.js"></script>',
  classic: '<script src="dist/vectorium.global.js"></script>',
};

for (const [name, script] of Object.entries(SCRIPTS)) {
  test(`the ${name} bundle runs its WebAssembly kernels`, async ({ page, open }) => {
    await open(WATCH + script + basicWidget('backend="software"'));
    await expectToDraw(page.locator('vectorium-canvas'));
    // At least the one that moves the sprites and the one that draws them.
    await expect.poll(() => page.evaluate('compiled.valid')).toBeGreaterThanOrEqual(2);
    expect(await page.evaluate('compiled.invalid')).toBe(0);
  });
}

test('the bundles are ASCII, and so read the same in any page encoding', () => {
  const scripts = readdirSync(dist).filter((name) => name.endsWith('.js'));
  const isAscii = (name: string): boolean =>
    readFileSync(join(dist, name)).every((byte) => byte < 128);
  expect(scripts.filter((name) => !isAscii(name))).toEqual([]);
});
