/** The prose under each heading of the manual. scripts/site/manual/plugin.mjs makes it. */
declare module 'virtual:manual-sections' {
  /** `id` is the section's address, from a page of the manual. `names` are those that its tables define. */
  const sections: { id: string; page: string; heading: string; text: string; names: string }[];
  export default sections;
}
