import { readFileSync } from 'node:fs';
import { referencePath, renderReference } from '../../scripts/build/element-reference.mjs';
import {
  attributesByTag,
  expect,
  manifestElements,
  readManifest,
  test,
} from '../e2e/support/index.js';

test('docs/elements.md is up to date', async () => {
  const expected = await renderReference(readManifest());
  expect(readFileSync(referencePath, 'utf8'), 'run "npm run docs:elements"').toBe(expected);
});

test('docs/elements.md describes every element, attribute, member and event', () => {
  const undescribed = manifestElements().flatMap((element) =>
    [element, ...element.attributes!, ...element.members!, ...element.events!]
      .filter(({ description }) => !description)
      .map(({ name }) => `<${element.tagName}> ${name}`),
  );
  expect(undescribed).toEqual([]);
});

test('the manifest lists the elements that are defined, as they are', async ({ page, open }) => {
  await open(`
    <script>
      const observed = {};
      const { define } = customElements;
      customElements.define = (tag, element) => {
        observed[tag] = element.observedAttributes;
        define.call(customElements, tag, element);
      };
    </script>
    <script src="dist/vectorium.global.js"></script>
    ${[...attributesByTag().keys()].map((tag) => `<${tag}></${tag}>`).join('')}`);
  await expect.poll(() => page.evaluate('observed')).toEqual(Object.fromEntries(attributesByTag()));
});
