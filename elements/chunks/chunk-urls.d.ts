/** The URL of each chunk of `dist/vectorium.js`, by name. scripts/build/chunks.mjs makes it. */
declare module 'virtual:chunk-urls' {
  const urls: Record<string, string>;
  export default urls;
}
