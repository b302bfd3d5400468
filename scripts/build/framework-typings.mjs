// `vectorium-engine/react`, `/vue` and `/svelte`: types only, generated from the manifest.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { elementsOf } from './manifest.mjs';

const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const member = (description, name, type) => `  /** ${description} */\n  '${name}'?: ${type};\n`;

/** An interface of an element's attributes, and of handlers for its events. */
function propsOf({ name, tagName, attributes, events }, { attributeName, handlerName }) {
  const members = attributes.map((attribute) => {
    // A framework sets a property only where the names agree; otherwise the value becomes text.
    const property = `HTMLElementTagNameMap['${tagName}']['${attribute.fieldName}']`;
    const type = attribute.type.text + (attribute.name.includes('-') ? '' : ` | ${property}`);
    return member(attribute.description, attributeName(attribute.name), `${type} | undefined`);
  });
  const handlers = events.map((event) => {
    const type = `((event: HTMLElementEventMap['${event.name}']) => void) | undefined`;
    return member(event.description, handlerName(event.name), type);
  });
  return `interface ${name}Props {\n${[...members, ...handlers].join('')}}\n`;
}

const asWritten = { attributeName: (name) => name, handlerName: (name) => `on${name}` };

const FRAMEWORKS = {
  react: {
    ...asWritten,
    header: `import type { DetailedHTMLProps, HTMLAttributes } from 'react';
type Tag<E, Props> = Omit<DetailedHTMLProps<HTMLAttributes<E>, E>, keyof Props> & Props;`,
    augment: (tags) =>
      `declare module 'react' {\nnamespace JSX {\ninterface IntrinsicElements {\n${tags}}\n}\n}`,
  },
  vue: {
    attributeName: camelCase,
    handlerName: (name) => camelCase(`on-${name}`),
    header: `import type { HTMLAttributes, PublicProps } from 'vue';
type Tag<E, Props> = new () => E & { $props: Omit<HTMLAttributes, keyof Props> & Props & PublicProps };`,
    augment: (tags) => `declare module 'vue' {\ninterface GlobalComponents {\n${tags}}\n}`,
  },
  svelte: {
    ...asWritten,
    header: `import type { HTMLAttributes } from 'svelte/elements';
type Tag<E extends EventTarget, Props> = Omit<HTMLAttributes<E>, keyof Props> & Props;`,
    augment: (tags) =>
      `declare module 'svelte/elements' {\ninterface SvelteHTMLElements {\n${tags}}\n}`,
  },
};

export function buildFrameworkTypings(manifest, folder) {
  const elements = elementsOf(manifest);
  const tags = elements.map(
    ({ name, tagName, description }) =>
      `  /** ${description} */\n  '${tagName}': Tag<HTMLElementTagNameMap['${tagName}'], ${name}Props>;\n`,
  );
  mkdirSync(folder, { recursive: true });
  for (const [name, framework] of Object.entries(FRAMEWORKS)) {
    const parts = [
      `import '../elements/index.js';\n${framework.header}\n`,
      ...elements.map((element) => propsOf(element, framework)),
      framework.augment(tags.join('')),
      'export {};\n',
    ];
    writeFileSync(join(folder, `${name}.d.ts`), parts.join('\n'));
    writeFileSync(join(folder, `${name}.js`), 'export {};\n');
  }
}
