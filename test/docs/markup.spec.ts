import { join } from 'node:path';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { attributesByTag, checkout, dist, expect, test } from '../e2e/support/index.js';
import { samplesIn } from './samples.js';

const GLOBAL_ATTRIBUTE = /^(id|class|style|slot|hidden|title|role|tabindex|(aria|data)-.*|on.*)$/;

// Stands in for a bundler, for samples that import the package by name.
const IMPORT_MAP = `<script type="importmap">${JSON.stringify({
  imports: {
    'vectorium-engine': '/dist/src/index.js',
    'vectorium-engine/elements': '/dist/elements/index.js',
    '@lit/reactive-element': '/modules/@lit/reactive-element/reactive-element.js',
    '@lit/': '/modules/@lit/',
    lit: '/modules/lit/index.js',
    'lit/': '/modules/lit/',
    'lit-element/': '/modules/lit-element/',
    'lit-html': '/modules/lit-html/lit-html.js',
    'lit-html/': '/modules/lit-html/',
    'color-name': '/modules/color-name/index.js',
    'esm-env': 'data:text/javascript,export const DEV = true',
    earcut: '/modules/earcut/src/earcut.js',
  },
})}</script>`;

/** A sample may leave out the script tag, and the canvas around a lone child. */
function asPage(code: string): string {
  const isFragment = code.includes('<vectorium-') && !code.includes('<vectorium-canvas');
  const body = isFragment ? `<vectorium-canvas>${code}</vectorium-canvas>` : code;
  if (/(from|import) ['"]vectorium-engine/.test(code)) {
    return `${IMPORT_MAP}<script type="module">import 'vectorium-engine/elements';</script>${body}`;
  }
  if (/vectorium(\.global)?\.js/.test(code)) return body;
  return `<script type="module" src="dist/vectorium.js"></script>${body}`;
}

for (const { place, code } of samplesIn('html')) {
  test(`${place} runs`, async ({ page, open }) => {
    const folders = { '/modules/': join(checkout, 'node_modules'), '/vectorium/': dist };
    await open(asPage(code), { folders });

    const known = attributesByTag();
    const used = await page.evaluate((markup) => {
      const all = new DOMParser().parseFromString(markup, 'text/html').querySelectorAll('*');
      return [...all].map((node) => ({ tag: node.localName, names: node.getAttributeNames() }));
    }, code);
    for (const { tag, names } of used.filter((node) => node.tag.startsWith('vectorium-'))) {
      expect([...known.keys()]).toContain(tag);
      const own = names.filter((name) => !GLOBAL_ATTRIBUTE.test(name));
      const unknown = own.filter((name) => !known.get(tag)!.includes(name));
      expect(unknown, `attributes that <${tag}> does not have`).toEqual([]);
      await page.waitForFunction((name) => customElements.get(name), tag, { timeout: 30_000 });
    }

    for (const canvas of await page.locator('vectorium-canvas').all()) {
      await canvas.evaluate(async (element: VectoriumCanvas) => {
        element.scrollIntoView();
        await element.ready;
        element.pause();
        for (let frame = 0; frame < 3; frame++) {
          await new Promise(requestAnimationFrame);
          element.step(0.05);
        }
      });
    }
    await page.waitForLoadState('networkidle');
  });
}

for (const { place, code } of samplesIn('css')) {
  test(`${place} parses`, async ({ page }) => {
    const rules = await page.evaluate(
      async (text) => (await new CSSStyleSheet().replace(text)).cssRules.length,
      code,
    );
    expect(rules).toBeGreaterThan(0);
  });
}
