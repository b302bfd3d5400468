// What scripts/site/elements.mjs takes from the custom elements manifest.
declare module 'virtual:elements' {
  export interface AttributeEntry {
    name: string;
    description: string;
    /** For a `choice`, its keywords in quotes. */
    type: { text: string };
    default?: string;
    /** What it takes, in words. */
    accepts: string;
    valueKind: string;
  }

  const elements: { tagName: string; description: string; attributes: AttributeEntry[] }[];
  export default elements;
}
