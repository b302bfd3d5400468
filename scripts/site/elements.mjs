// The playground makes its controls from the custom elements manifest.
const ID = 'virtual:elements';

async function describeElements() {
  // Imported late, as the compiler takes a second to load, and most runs of Vite never ask.
  const { createProgram } = await import('../build/declarations.mjs');
  const { createManifest, elementsOf } = await import('../build/manifest.mjs');
  return elementsOf(await createManifest(createProgram())).map(
    ({ tagName, description, attributes }) => ({
      tagName,
      description,
      attributes,
    }),
  );
}

/**
 * Gives the manifest's elements, with their attributes, as `virtual:elements`.
 * @returns {import('vite').Plugin}
 */
export function elements() {
  return {
    name: 'elements',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id === `\0${ID}`) return `export default ${JSON.stringify(await describeElements())};`;
    },
  };
}
