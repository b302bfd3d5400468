// What `HTMLElement` means in the script bundles. Lit extends it as it loads, and Node has none.
export default globalThis.HTMLElement ?? class {};
